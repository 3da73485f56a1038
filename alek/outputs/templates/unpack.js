(async () => {
  const bytes = Uint8Array.from(atob(document.getElementById("packed").textContent), (char) => char.charCodeAt(0));
  const notes = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const waiting = new Map([...document.querySelectorAll("article")].map((essay, at) => [essay, notes[at]]));
  document.getElementById("needs-script").remove();

  function unpack(essay) {
    const lists = waiting.get(essay);
    if (!waiting.delete(essay)) return;
    const marked = [...essay.querySelectorAll(".text")].filter((paragraph) => paragraph.querySelector("mark"));
    marked.forEach((paragraph, at) => paragraph.insertAdjacentHTML("afterend", lists[at]));
    let explained = 0;
    essay.querySelectorAll("mark").forEach((mark) => {
      const number = mark.dataset.note ?? ++explained; // a repeat names the note that explains it
      const link = Object.assign(document.createElement("a"), { href: `#${essay.id}-${number}` });
      mark.replaceWith(link);
      link.append(mark, Object.assign(document.createElement("sup"), { textContent: number }));
    });
  }

  // Only below the screen: an essay that grew above it would push the text away.
  const watcher = new IntersectionObserver(
    (entries) => entries.forEach((entry) => entry.isIntersecting && unpack(entry.target)),
    { rootMargin: "0px 0px 200% 0px" },
  );
  for (const essay of waiting.keys()) watcher.observe(essay);
  addEventListener("beforeprint", () => [...waiting.keys()].forEach(unpack));

  // A link to one flag, such as #e12-3.
  unpack(document.getElementById(location.hash.slice(1).split("-")[0]));
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
})();
