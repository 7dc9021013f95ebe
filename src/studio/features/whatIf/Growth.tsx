import { Fragment, useMemo, useState, type ReactNode } from "react";
import { writeCsv } from "../../../io/writers/csv";
import { TRIAL_OPTIONS, type TrialOptions } from "../../../studies/whatIf/options";
import { GROWTH_OPTIONS, type GrowthOptions } from "../../../studies/growth/options";
import { planGrowth, formatYear, type GrowthPlan, type Purchase } from "../../../studies/growth/planGrowth";
import { checkDesignInputs, type WhatIfResult } from "../../../studies/whatIf/study";
import { describeBound } from "../../../studies/whatIf/summary";
import { describePurchases, describeShortage } from "../../../studies/growth/summary";
import { hasCatalogue } from "../../../model/catalogue";
import { formatEquipmentLocation } from "../../../model/equipmentList";
import { createNames } from "../../../model/names";
import type { Project } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { revealItems } from "../../state/selection";
import { LinkButton } from "../../components/Button";
import { downloadFile } from "../../components/download";
import { useMoney } from "../../components/formatting";
import { LineChart, type Chart } from "../../components/study/LineChart";
import { StudyFrame } from "../../components/study/StudyFrame";
import { StudyOptionFields } from "../../components/study/StudyOptionFields";
import { Conclusion } from "./notes";
import { defineWhatIfStudy } from "./whatIfStudy";
import { StudyLayout } from "./StudyLayout";

const growthStudy = defineWhatIfStudy<GrowthOptions & TrialOptions, GrowthPlan>(planGrowth);

export function Growth(): ReactNode {
  return (
    <StudyLayout inputs={<StudyOptionFields study={growthStudy} descriptors={GROWTH_OPTIONS} />}>
      <StudyFrame
        study={growthStudy}
        descriptors={TRIAL_OPTIONS}
        startLabel="Plan the years"
        description="Design for each year in turn, on top of the last year's equipment. See what to buy when, and when today's network runs out."
        getUnmetPrecondition={checkDesignInputs}
      >
        {(plan, { project }) => <GrowthResults plan={plan} project={project} />}
      </StudyFrame>
    </StudyLayout>
  );
}

function GrowthResults({ plan, project }: { plan: WhatIfResult<GrowthPlan>; project: Project }): ReactNode {
  const money = useMoney();
  const [openYear, setOpenYear] = useState<number>();
  const chart = useMemo(() => buildSpendingChart(plan), [plan]);
  return (
    <div className="study-row">
      <div className="study-table">
        <Conclusion result={plan}>{describeShortage(plan)}</Conclusion>
        <table className="data-table" aria-label="Purchases by year">
          <thead>
            <tr>
              <th>When</th>
              <th className="numeric">Traffic</th>
              <th>Buy</th>
              <th className="numeric">Cost</th>
              <th title="For this year alone, given what earlier years bought">Bound</th>
              <th className="numeric">So far</th>
            </tr>
          </thead>
          <tbody>
            {plan.years.map(({ year, trafficFactor, purchases, totalCost, ...costSummary }) => (
              <Fragment key={year}>
                <tr>
                  <th scope="row">{formatYear(year)}</th>
                  <td className="numeric">×{formatNumber(trafficFactor, 2)}</td>
                  <td>
                    {purchases.length === 0 ? (
                      "nothing"
                    ) : (
                      <LinkButton
                        aria-expanded={year === openYear}
                        onClick={() => setOpenYear(year === openYear ? undefined : year)}
                      >
                        {describePurchases(purchases)}
                      </LinkButton>
                    )}
                  </td>
                  <td className="numeric">{money(costSummary.cost)}</td>
                  <td className="muted">{describeBound(costSummary, money)}</td>
                  <td className="numeric">{money(totalCost)}</td>
                </tr>
                {year === openYear && <SiteRows purchases={purchases} project={project} />}
              </Fragment>
            ))}
          </tbody>
        </table>
        <p className="study-note">
          <LinkButton onClick={() => savePurchases(plan, project)}>Save the purchases as CSV</LinkButton>
        </p>
      </div>
      <div className="chart-stack">
        <LineChart chart={chart} />
      </div>
    </div>
  );
}

function SiteRows({ purchases, project }: { purchases: Purchase[]; project: Project }): ReactNode {
  const names = createNames(project);
  const purchasesByLocation = Map.groupBy(purchases, ({ site, place: location }) =>
    site === undefined ? `span ${location}` : `node ${site}`,
  );
  return Array.from(purchasesByLocation, ([key, sitePurchases]) => {
    const [{ site, place: location }] = sitePurchases;
    return (
      <tr key={key}>
        <td colSpan={2} className="numeric">
          <LinkButton
            onClick={() => revealItems([{ kind: site === undefined ? "span" : "node", id: site ?? location }])}
          >
            {formatEquipmentLocation(sitePurchases[0], names)}
          </LinkButton>
        </td>
        <td colSpan={4}>{describePurchases(sitePurchases)}</td>
      </tr>
    );
  });
}

function buildSpendingChart({ years }: GrowthPlan): Chart {
  return {
    title: "Spending",
    x: { label: "Years from today", unit: "count" },
    y: { label: "Cost", unit: "money", includedValues: [0] },
    xs: years.map(({ year }) => year),
    lines: [
      { name: "So far", ys: years.map(({ totalCost }) => totalCost) },
      { name: "That year", ys: years.map(({ cost }) => cost) },
    ],
  };
}

function savePurchases({ years }: GrowthPlan, project: Project): void {
  const names = createNames(project);
  const includeIfCatalogue = <Cell,>(cell: Cell): Cell[] => (hasCatalogue(project) ? [cell] : []);
  const rows = years.flatMap(({ year, purchases }) =>
    purchases.map((each) => [
      year,
      formatEquipmentLocation(each, names),
      each.place,
      each.kind,
      each.count,
      each.cost,
      ...includeIfCatalogue(each.transceiver),
    ]),
  );
  const headings = ["Year", "Site", "Place", "Equipment", "To buy", "Cost", ...includeIfCatalogue("Transceiver")];
  downloadFile("-growth.csv", writeCsv({ name: "Growth", headings, rows }), "text/csv", project.name);
}
