import { formatItemCounts, joinSentences } from "../../text/phrases";
import type { GrowthPlan, Purchase } from "./planGrowth";

/** "4 tails, 1 regen". */
export function describePurchases(purchases: Purchase[]): string {
  return formatItemCounts(purchases) || "nothing";
}

export function describeShortage({ years, shortToday, runsOut }: GrowthPlan): string {
  const today = shortToday && `The installed equipment ${shortToday.isProven ? "is" : "may be"} short today.`;
  const subject = shortToday ? "With today's purchases, the network" : "Today's network";
  const lasting = years.length > 1 && `${subject} lasts through year ${years.length - 1}.`;
  const ending = runsOut?.isProven
    ? `${subject} runs out in year ${runsOut.year}.`
    : runsOut &&
      `${subject} may run out in year ${runsOut.year}: no design without purchases was found, but none is ruled out.`;
  return joinSentences(today, ending ?? lasting);
}
