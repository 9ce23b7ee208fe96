// Calls to the server. The types mirror those of views.go.

/**
 * @typedef {{id: string, points: string, test: boolean, waiting: number, total: number}} Question
 * @typedef {{key: string, student: string, label: string, size: number, score: string, standing: string, busy: boolean}} Group
 * @typedef {{id: string, version: string, points: number, comment: string, chosen: boolean, uses: number}} Item
 * @typedef {object} Mark
 * @property {string} student
 * @property {string} label
 * @property {string} version
 * @property {string} score
 * @property {string} auto
 * @property {string} extra
 * @property {string} rubricScore
 * @property {string} override
 * @property {string} standing
 * @property {string} reason
 * @property {boolean} needsReason
 * @property {string} remark
 * @property {string} doubt
 * @property {Item[]} items
 * @property {boolean} fromFull
 * @property {Group} group
 * @property {{student: string, label: string, score: string}[]} members
 * @property {number} alike
 * @property {string} usual
 * @property {number} waiting
 * @typedef {{mark: Mark, work?: string}} Answer
 */

/** The server's refusal, or the failure to reach it. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {boolean} conflict Whether somebody else was there first.
   */
  constructor(message, conflict = false) {
    super(message);
    this.conflict = conflict;
  }
}

const marker = Math.random().toString(36).slice(2);

/**
 * Asks the server, or with a body changes something.
 * @param {string} name
 * @param {Record<string, string>} query
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export async function call(name, query, body) {
  const options = body && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  };
  const response = await fetch(`api/${name}?${new URLSearchParams({ ...query, marker })}`, options).catch(() => null);
  if (!response || response.status === 403) {
    throw new Refusal("lectern mark has stopped. Start it again, and open the address that it prints");
  }
  const result = await response.json();
  if (!response.ok) {
    throw new Refusal(result.error, response.status === 409);
  }
  return result;
}
