// Requests. Addresses are relative, so each carries the token that the page's own address holds.

import { say, seen, state } from "./state.js";

export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
    this.isOffline = status === 0 || status === 403;
  }
}

export const address = (path, query = {}) => `${path}?${new URLSearchParams({ ...query, lang: state.language })}`;

export async function send(path, { query, body, method = body ? "POST" : "GET" } = {}) {
  const options = { method, body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(address(path, query), options).catch(() => ({ status: 0 }));
  if (response.ok) return response;
  const { status } = response;
  if (status === 0 || status === 403) throw new Refusal(seen.start ? say("offline") : "", status);
  throw new Refusal((await response.json().catch(() => ({}))).error ?? say("failed"), status);
}

export const ask = async (path, options) => (await send(path, options)).json();
