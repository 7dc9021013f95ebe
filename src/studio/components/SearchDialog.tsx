import { Command as List } from "cmdk";
import { Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { useMemo, useState, type ReactNode } from "react";
import { stripAccents } from "../../io/text/spelling";
import type { Command } from "../shell/commands/command";
import { closeDialog } from "../state/dialog";
import { MenuLabel } from "./Menu";

export interface SearchChoice extends Pick<Command, "id" | "label" | "icon" | "shortcuts" | "keywords"> {
  /** Shown beside the label, and searched with it. */
  note?: string;
  onSelect(): void;
}

interface SearchDialogProps {
  title: string;
  placeholder: string;
  /** Ties between matches keep this order. */
  choices: readonly SearchChoice[];
  footnote?: string;
}

const MAX_RESULTS = 60;

/** Lowercases and strips accents, so that "sao paulo" matches São Paulo. */
function normalizeText(text: string): string {
  return stripAccents(text).toLowerCase();
}

/** A dialog that filters `choices` by the typed query. */
export function SearchDialog({ title, placeholder, choices, footnote }: SearchDialogProps): ReactNode {
  const [query, setQuery] = useState("");
  const index = useMemo(
    () =>
      choices.map((choice) => ({
        choice,
        label: normalizeText(choice.label),
        note: normalizeText(choice.note ?? ""),
        keywords: normalizeText(choice.keywords ?? ""),
      })),
    [choices],
  );
  const normalizedQuery = normalizeText(query).trim();
  const words = normalizedQuery.split(/[\s,–-]+/);
  // Whole words rank higher: "Portland, OR" means Oregon, though "or" is a substring of "Portland".
  const hasWholeWords = (text: string): boolean => words.every((word) => text.split(/[\s,–-]+/).includes(word));
  const rankMatch = ({ label, note }: (typeof index)[number]): number =>
    label === normalizedQuery
      ? 0
      : label.startsWith(normalizedQuery)
        ? 1
        : words.length > 1 && hasWholeWords(`${label} ${note}`)
          ? 2
          : 3;
  const hasWords = (text: string): boolean => words.every((word) => text.includes(word));
  const labelMatches = index
    .filter(({ label, note }) => hasWords(`${label} ${note}`))
    .sort((a, b) => rankMatch(a) - rankMatch(b));
  const keywordMatches = index.filter(({ label, keywords }) => keywords && hasWords(`${label} ${keywords}`));
  const results = [...new Set([...labelMatches, ...keywordMatches])].slice(0, MAX_RESULTS);
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Overlay className="scrim" />
      <Dialog.Content className="dialog finder" aria-describedby={undefined}>
        <Dialog.Title className="visually-hidden">{title}</Dialog.Title>
        <List label={title} shouldFilter={false} loop>
          <div className="finder-query">
            <Search size={16} aria-hidden />
            <List.Input value={query} onValueChange={setQuery} placeholder={placeholder} />
          </div>
          <List.List>
            <List.Empty className="empty-state">Nothing matches.</List.Empty>
            {results.map(({ choice }) => (
              <List.Item
                key={choice.id}
                value={encodeURIComponent(choice.id)}
                className="menu-item"
                onSelect={() => {
                  closeDialog();
                  choice.onSelect();
                }}
              >
                <MenuLabel {...choice} />
                {choice.note && <span className="muted">{choice.note}</span>}
              </List.Item>
            ))}
          </List.List>
        </List>
        {footnote && <p className="finder-footnote muted">{footnote}</p>}
      </Dialog.Content>
    </Dialog.Root>
  );
}
