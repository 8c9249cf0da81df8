import type { DriverName } from "./drivers.ts";
import type { Job, Outcome, Trial, Way } from "./trial.ts";

/** A trial that is worth reading, with what it takes to replay it. */
export interface Example extends Pick<Trial, "index" | "way" | "source"> {
  seed: number;
  driver: DriverName;
  schema: string;
  reason: string;
  values?: string;
}

/** Each trial is `refused`, `faulty`, `ran` if any call did, or else `failedOnData`. */
export interface Counts {
  trials: number;
  refused: number;
  faulty: number;
  ran: number;
  failedOnData: number;
  /** Of those that ran, the ones that returned a row. */
  withRows: number;
}

/** Findings that speak of SafeQL and not of the statement. After `--fix`, one about an annotation does too. */
const OWN_FAILURE =
  /\bFallback:|^(typeInferenceFailed|pluginError|\w+TypeAnnotations):/;

export class Findings {
  statements = 0;
  readonly total: Counts = noCounts();
  /** By driver and way, as `pg zod`. */
  readonly counts: Map<`${DriverName} ${Way}`, Counts> = new Map();
  readonly faults: Example[] = [];
  /** Refused, though every call ran. A query file has no function to call, so its inline form speaks for it. */
  readonly falseAlarms: Example[] = [];
  /** How many calls each sentence of the manual excused. */
  readonly excused: Map<string, number> = new Map();

  add(
    { seed, driver, trials }: Job,
    schema: string,
    outcomes: Outcome[][],
  ): void {
    const inline = new Map<number, Outcome[]>();
    trials.forEach(({ index, way, source, refusal }, at) => {
      const calls = outcomes[at];
      const example = { seed, driver, schema, index, way, source };
      const key = `${driver} ${way}` as const;
      if (!this.counts.has(key)) this.counts.set(key, noCounts());
      const count = (name: keyof Counts): void => {
        this.total[name]++;
        this.counts.get(key)![name]++;
      };
      count("trials");
      if (way === "client") inline.set(index, calls);
      if (refusal && OWN_FAILURE.test(refusal)) {
        this.faults.push({ ...example, reason: refusal });
        return count("faulty");
      }
      if (refusal) {
        const proof = way === "generated" ? inline.get(index)! : calls;
        if (proof.length > 0 && proof.every(({ kind }) => kind === "ran")) {
          this.falseAlarms.push({ ...example, reason: refusal });
        }
        return count("refused");
      }
      for (const call of calls) {
        if (call.kind !== "excused") continue;
        this.excused.set(call.reason, (this.excused.get(call.reason) ?? 0) + 1);
      }
      const fault = calls.find((call) => call.kind === "fault");
      if (fault) {
        const { reason, values } = fault;
        this.faults.push({ ...example, reason, values });
        return count("faulty");
      }
      const ran = calls.filter((call) => call.kind === "ran");
      count(ran.length > 0 ? "ran" : "failedOnData");
      if (ran.some(({ rows }) => rows > 0)) count("withRows");
    });
    this.statements += inline.size;
  }
}

function noCounts(): Counts {
  return {
    trials: 0,
    refused: 0,
    faulty: 0,
    ran: 0,
    failedOnData: 0,
    withRows: 0,
  };
}
