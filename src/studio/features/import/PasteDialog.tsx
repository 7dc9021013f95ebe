import { useState, type ReactNode } from "react";
import { closeDialog } from "../../state/dialog";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { previewText } from "./openFiles";
import "./import.css";

const COMMANDS = [
  ["IS-IS on Cisco", "show isis database verbose"],
  ["IS-IS on Junos", "show isis database extensive"],
  ["OSPF on Cisco", "show ip ospf database router", "show ip ospf database network"],
  ["OSPF on Junos", "show ospf database detail"],
];

export function PasteDialog(): ReactNode {
  const [text, setText] = useState("");
  return (
    <Dialog
      title="Paste to import"
      description="A router’s output, or a table. Fenway never contacts a router."
      actions={
        <>
          <Button onClick={closeDialog}>Cancel</Button>
          <Button variant="primary" disabled={text.trim() === ""} onClick={() => previewText(text)}>
            Preview
          </Button>
        </>
      }
    >
      <textarea
        className="import-paste"
        aria-label="Text to import"
        wrap="off"
        spellCheck={false}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      {COMMANDS.map(([protocol, ...commands]) => (
        <p key={protocol} className="muted">
          {protocol}: <code>{commands.join("; ")}</code>
        </p>
      ))}
    </Dialog>
  );
}
