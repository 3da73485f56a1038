// Calls to alek's JSON API. A failure becomes an Error whose message can be shown as it is.

async function call(path, options) {
  const response = await fetch(`api/${path}`, options).catch(() => {
    throw new Error("The server does not answer. Start alek serve again; your text is still here.");
  });
  if (!response.ok) {
    const answer = await response.json().catch(() => ({}));
    throw new Error(answer.detail ?? `The server answered ${response.status}.`);
  }
  return response;
}

const json = async (response) => (await response).json();
const post = (path, body) =>
  call(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const info = () => json(call("info"));
export const check = (text, choices) => json(post("check", { text, ...choices }));
export const wordings = (text, flag) => json(post("wordings", { text, flag }));
export const marked = async (request) => (await post("marked", request)).blob();

export async function checkFile(file, choices) {
  const body = await file.arrayBuffer().catch(() => {
    throw new Error("cannot be read. If it is a folder, drop the files in it, or a zip of it.");
  });
  return json(call(`files?${new URLSearchParams({ name: file.name, ...choices })}`, { method: "POST", body }));
}
