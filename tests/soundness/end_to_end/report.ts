import type { Example, Findings } from "./findings.ts";
import { isInline } from "./trial.ts";

export interface ReportOptions {
  /** The flags that a replay must repeat. */
  flags: string[];
  /** Shows false alarms too. */
  verbose?: boolean;
  withSchema?: boolean;
}

/** The shortest example of each kind of fault, and the counts. */
export function report(
  engine: string,
  findings: Findings,
  options: ReportOptions,
): string {
  const { faults, falseAlarms, total, statements } = findings;
  return [
    ...options.verbose ? examples("False alarm", falseAlarms, options) : [],
    ...examples("Fault", faults, options),
    ...[...findings.excused].map(([sentence, calls]) =>
      `Excused ${calls} calls: ${sentence}`
    ),
    `${engine}: ${total.faulty} faults. ${statements} statements made ${total.trials} trials. ` +
    `The check refused ${total.refused}, of which ${falseAlarms.length} run all the same. ` +
    `${total.failedOnData} failed on data, and ${total.ran} ran, ${total.withRows} of them with rows.`,
  ].join("\n");
}

function examples(
  title: string,
  all: Example[],
  { flags, withSchema }: ReportOptions,
): string[] {
  const kinds = [
    ...Map.groupBy(all, (it) => `${isInline(it.way)} ${kindOf(it)}`).values(),
  ];
  return kinds.sort((a, b) => b.length - a.length).map((kind) => {
    const [{ seed, driver, index, way, schema, source, reason, values }] = kind
      .toSorted((a, b) => a.source.length - b.source.length);
    const among = (key: "driver" | "way"): string =>
      [...new Set(kind.map((example) => example[key]))].join(", ");
    return [
      `-- ${title}, ${kind.length} like it, on ${among("driver")}; as ${
        among("way")
      }`,
      ...withSchema ? [`${schema};`] : [],
      source,
      `-- ${driver}, ${way}${values ? `, given ${values}` : ""}`,
      `-- ${reason.replaceAll("\n", " ")}`,
      [
        "-- deno task soundness --end-to-end",
        ...flags,
        `--driver ${driver} --seed ${seed} --statement ${index}\n`,
      ].join(" "),
    ].join("\n");
  });
}

/** A reason without the names and values that differ from one example to the next. */
function kindOf({ reason }: Example): string {
  return reason
    .replace(/^row\S* is (-?\d+n?|\w+|\W).*?, not (\w+|\W).*/s, "$1 $2")
    .replace(/(?<=^It returned).*|\n.*|→.*/s, "")
    .replace(
      /".*"|'.*'|\w*\d\w*|(?<=: ).*(?= @>)|(?<=exist:|unique:|types|function) .*/g,
      "…",
    )
    .slice(0, 70).trim();
}
