import { openDialog } from "../../state/dialog";

export async function showSavedProjects(): Promise<void> {
  const { SavedProjectsDialog } = await import("./SavedProjectsDialog");
  openDialog(<SavedProjectsDialog />);
}
