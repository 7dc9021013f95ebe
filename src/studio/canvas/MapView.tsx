import { useEffect, useLayoutEffect, useRef, type ReactNode } from "react";
import { getItemKey, type NetworkItem, type Scene, type SceneNode } from "../../render/map/scene";
import { lazyComponent } from "../shell/lazyComponent";
import { useSelection } from "../state/selection";
import { useView } from "../state/view";
import { ContextMenu } from "./ContextMenu";
import { EmptyMap } from "./EmptyMap";
import { FailureBar } from "./FailureBar";
import { listenForGestures } from "./gestures";
import { Legend } from "./Legend";
import { MapControls } from "./MapControls";
import { MapRenderer } from "./MapRenderer";
import { usePointer } from "./pointer";
import { PointerOverlay } from "./PointerOverlay";
import { setMountedMap } from "./mountedMap";
import { MapToolbar } from "./MapToolbar";
import { useScene } from "./useScene";
import { useIsMatrixVisible } from "./viewOptions";
import "./canvas.css";

const SiteMatrix = lazyComponent(() => import("./matrix/SiteMatrix"), "SiteMatrix");

export function MapView(): ReactNode {
  const scene = useScene();
  const { items: selection, revealed } = useSelection();
  const { mode, tool } = useView();
  const isMatrixVisible = useIsMatrixVisible();
  const isOverItem = usePointer(({ hover }) => hover !== undefined);
  const container = useRef<HTMLDivElement>(null);
  const renderer = useRef<MapRenderer>(null);
  const initialScene = useRef(scene);

  useLayoutEffect(() => {
    const map = new MapRenderer(container.current!, initialScene.current, { selection: [], areArcsClickable: true });
    const unsubscribe = listenForGestures(map);
    setMountedMap((renderer.current = map));
    return () => {
      unsubscribe();
      setMountedMap(undefined);
      map.destroy();
    };
  }, []);
  useLayoutEffect(
    () => renderer.current!.renderScene(scene, { selection, areArcsClickable: tool === "select" }),
    [scene, selection, tool],
  );
  useEffect(() => renderer.current!.bringIntoView(findItemNodes(revealed, renderer.current!.scene)), [revealed]);

  return (
    <main className="map" data-mode={mode} data-tool={tool} data-over-item={isOverItem}>
      <div
        ref={container}
        className="map-canvas"
        role="img"
        aria-label={`Map of ${scene.nodes.length} nodes. The tables below hold the same network.`}
        onContextMenu={(event) => event.preventDefault()}
        onPointerLeave={() => usePointer.setState({ hover: undefined })}
      />
      <PointerOverlay />
      {scene.nodes.length === 0 ? <EmptyMap /> : <MapControls />}
      <MapToolbar />
      <div className="timeline-room" />
      {isMatrixVisible && <SiteMatrix />}
      <div className="map-foot">
        <FailureBar />
        <Legend legend={scene.legend} />
      </div>
      <ContextMenu />
    </main>
  );
}

function findItemNodes(items: NetworkItem[], scene: Scene): SceneNode[] {
  const keys = new Set(items.map(getItemKey));
  const endpointIds = new Set(scene.edges.flatMap(({ item, a, b }) => (keys.has(getItemKey(item)) ? [a, b] : [])));
  return scene.nodes.filter(({ id }) => endpointIds.has(id) || keys.has(getItemKey({ kind: "node", id })));
}
