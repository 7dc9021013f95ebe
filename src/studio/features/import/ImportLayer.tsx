import { FileUp } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { getErrorMessage } from "../../../model/errors";
import { getCommand } from "../../shell/commands/registry";
import { runCommand } from "../../shell/commands/runCommand";
import { notify } from "../../state/notices";
import "./drop.css";

/** The selector of elements that handle paste events themselves. */
const PASTE_HANDLER_SELECTOR = "input, textarea, [contenteditable], [role=grid], [role=dialog]";

/**
 * Handles window-level file drops and pastes. Tabular or multiline text is imported; other text pastes the copied
 * nodes.
 */
export function ImportLayer(): ReactNode {
  const [isDragOver, setDragOver] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    // A counter, because dragenter on the next element fires before dragleave on the previous one.
    let depth = 0;
    const addDragListener = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      handle: (files: FileList) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event.dataTransfer.files);
        setDragOver(depth > 0);
      };
      window.addEventListener(type, listener, { signal: controller.signal });
    };
    addDragListener("dragenter", () => depth++);
    addDragListener("dragover", () => (depth = Math.max(1, depth)));
    addDragListener("dragleave", () => (depth = Math.max(0, depth - 1)));
    addDragListener("drop", ([...files]) => {
      depth = 0;
      import("./openFiles")
        .then(({ openFiles }) => openFiles(files))
        .catch((error) => notify(getErrorMessage(error), "error"));
    });
    const onPaste = ({ clipboardData, defaultPrevented }: ClipboardEvent): void => {
      const text = clipboardData?.getData("text/plain") ?? "";
      if (defaultPrevented || document.activeElement?.closest(PASTE_HANDLER_SELECTOR)) return;
      if (!/[\t\r\n]/.test(text.trim())) return void runCommand(getCommand("paste"));
      import("./openFiles")
        .then(({ previewText }) => previewText(text))
        .catch((error) => notify(getErrorMessage(error), "error"));
    };
    window.addEventListener("paste", onPaste, { signal: controller.signal });
    return () => controller.abort();
  }, []);
  return (
    isDragOver && (
      <div className="drop-cover">
        <FileUp size={36} aria-hidden />
        <strong>Drop to open</strong>
        <span>Projects, spreadsheets, graphs, maps and other planners’ files. Nothing leaves this machine.</span>
      </div>
    )
  );
}
