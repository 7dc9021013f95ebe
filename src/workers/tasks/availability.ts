import { searchStates } from "../../studies/availability/searchStates";
import { createTask } from "../createTask";

export const availabilityTasks = { searchStates: createTask(searchStates) };
