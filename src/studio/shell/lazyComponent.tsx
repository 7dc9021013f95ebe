import { useEffect, useState, type ComponentType, type ReactNode } from "react";
import { getErrorMessage } from "../../model/errors";
import { describeLoadError, isLoadError, createRetryActions } from "../state/loadErrors";
import { Actions } from "./Actions";

/** Lazy-loads the export `name` as a component. Not React's `lazy`, which caches a rejection and so cannot retry. */
export function lazyComponent<Name extends string, Props extends object>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType<Props>>>,
  name: Name,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined;
  return function LazyComponent(props: Props): ReactNode {
    const [{ Component, errorMessage }, setState] = useState<{
      Component?: ComponentType<Props>;
      errorMessage?: string;
    }>({ Component: loaded });
    useEffect(() => {
      if (Component || errorMessage) return;
      load().then(
        (exports) => setState({ Component: (loaded = exports[name]) }),
        (error: unknown) =>
          setState({ errorMessage: isLoadError(error) ? describeLoadError("This part") : getErrorMessage(error) }),
      );
    }, [Component, errorMessage]);
    if (!errorMessage) return Component && <Component {...props} />;
    return (
      <div className="empty-state" role="alert">
        <p>{errorMessage}</p>
        <Actions of={createRetryActions(() => setState({}))} />
      </div>
    );
  };
}
