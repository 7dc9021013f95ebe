import { CircleAlert, Info, X } from "lucide-react";
import type { ReactNode } from "react";
import { dismissNotice, useNotices } from "../state/notices";
import { IconButton } from "../components/Button";
import { Actions } from "./Actions";

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  const isUrgent = notices.some(({ tone, actions }) => tone === "error" || actions);
  return (
    <div className={isUrgent ? "notices urgent" : "notices"} aria-live="polite">
      {notices.map((notice) => (
        <div
          key={notice.message}
          className={`notice ${notice.tone}`}
          role={notice.tone === "error" ? "alert" : "status"}
        >
          {notice.tone === "error" ? <CircleAlert size={16} aria-hidden /> : <Info size={16} aria-hidden />}
          <div>
            <p>{notice.message}</p>
            {notice.progress && <p aria-live="off">{notice.progress}</p>}
            {notice.actions && <Actions of={notice.actions} onChoose={() => dismissNotice(notice)} />}
          </div>
          <IconButton icon={X} label="Dismiss" onClick={() => dismissNotice(notice)} />
        </div>
      ))}
    </div>
  );
}
