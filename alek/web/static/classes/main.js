// The address after "#" chooses the view: "/", "/ASSIGNMENT/TAB" or "/ASSIGNMENT/essay/HAND-IN". It holds only numbers.

import * as api from "../api.js";
import { $, fill, tell } from "../dom.js";
import { onDrop } from "../files.js";
import * as assignment from "./assignment.js";
import * as home from "./home.js";
import * as marking from "./marking.js";
import { guarded, load } from "./saving.js";

const VIEWS = { home, assignment, review: marking };
let visits = 0;

function here() {
  const [, id, tab, handIn] = location.hash.match(/^#\/(\d+)(?:\/([a-z-]+))?(?:\/(\d+))?$/) ?? [];
  return { id: id && Number(id), tab, handIn };
}

async function route() {
  const [visit, place] = [++visits, here()];
  const name = !place.id ? "home" : place.handIn ? "review" : "assignment";
  fill($("messages"), ...$("messages").querySelectorAll(".lasting"));
  try {
    const draw = await VIEWS[name].open(place);
    if (visit !== visits) return;
    for (const other of Object.keys(VIEWS)) $(other).hidden = other !== name;
    if (name !== "assignment") $("signature").textContent = "";
    scrollTo(0, 0);
    $(name).querySelector("h2").focus({ preventScroll: true });
    await draw();
  } catch (error) {
    if (error.status === 404 && place.id && visit === visits) {
      history.replaceState(null, "", place.handIn ? `#/${place.id}` : "#/");
      await route();
    }
    tell(error.message);
  }
}

async function start() {
  const server = { ...(await api.get("info")), ...(await load("").catch((error) => tell(error.message))) };
  for (const view of Object.values(VIEWS)) view.start(server);
  $("path").textContent = server.path;
  addEventListener("hashchange", route);
  route();
}

// Files belong to the address at the moment of the drop, whatever is still loading or is opened next.
let droppedOn = null;
const started = start();
document.addEventListener("drop", () => (droppedOn = here()), { capture: true });
onDrop(
  guarded(async (files) => {
    const place = droppedOn;
    await started;
    await (place.id ? assignment.take(place, files) : home.take(files));
  }),
);
