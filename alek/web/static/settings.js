// The settings that a page offers. Choosing the deep method says what it will download, and then prepares it.

import * as api from "./api.js";
import { ask, element, fill, tell } from "./dom.js";

export class Settings {
  constructor(place, server, prefix = "") {
    const menu = (name, values) =>
      element("select", { id: prefix + name }, ...values.map((value) => new Option(value || "not stated", value)));
    this.server = server;
    this.menus = {
      sensitivity: menu("sensitivity", ["strict", "balanced", "thorough"]),
      method: menu("method", [...new Set([server.method, "standard", "deep"])]),
      l1: menu("l1", server.l1 ? server.languages : ["", ...server.languages]),
    };
    this.note = element("span", { className: "quiet", role: "status" });
    fill(
      place,
      element("label", {}, "Sensitivity ", this.menus.sensitivity),
      element("label", {}, "Method ", this.menus.method),
      server.languages.length && element("label", {}, "First language ", this.menus.l1),
      this.note,
    );
    this.menus.method.onchange = () => {
      if (this.menus.method.value === "deep") this.choosing = this.chooseDeep();
    };
    this.menus.method.addEventListener("input", () => (this.isChosen = true));
    this.show({});
  }

  show(choices) {
    for (const [name, menu] of Object.entries(this.menus)) menu.value = choices[name] ?? this.server[name] ?? "";
  }

  // Once the deep method is downloaded, it is the choice for marking, unless the teacher has made another.
  preferDeep() {
    const prefer = ({ ready }) => {
      if (!ready || this.isChosen || this.server.method !== "standard") return;
      this.menus.method.value = "deep";
      this.note.textContent = "The deep method is ready. It finds more errors than standard, and takes longer.";
    };
    this.choosing = api.get("deep").then(prefer, () => {});
  }

  // A check that is asked for while the deep method is being prepared waits for it.
  async chosen() {
    await this.choosing;
    const chosen = Object.entries(this.menus).map(([name, menu]) => [name, menu.value]);
    return Object.fromEntries(chosen.filter(([, value]) => value));
  }

  async chooseDeep() {
    const menu = this.menus.method;
    menu.value = this.server.method;
    menu.disabled = true;
    try {
      const { ready, possible, message } = await api.get("deep");
      if (!ready && !possible) throw new Error(message);
      const about = element("p", {}, `It finds more errors, and takes longer. ${message}`);
      if (!ready && !(await ask("Use the deep method?", "Prepare it", about))) return;
      if (!ready) await this.prepareDeep();
      menu.value = "deep";
    } catch (error) {
      tell(error.message);
    } finally {
      menu.disabled = false;
      menu.focus();
    }
  }

  async prepareDeep() {
    let working = true;
    const watch = setInterval(async () => {
      const { step } = await api.get("deep").catch(() => ({}));
      if (step && working)
        this.note.textContent = step[2] ? `${step[0]}: ${Math.floor((100 * step[1]) / step[2])}%` : step[0];
    }, 1000);
    this.note.textContent = "Preparing the deep method…";
    try {
      await api.send("POST", "deep");
    } finally {
      working = false;
      clearInterval(watch);
      this.note.textContent = "";
    }
  }
}
