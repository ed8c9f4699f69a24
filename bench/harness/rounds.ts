/** A figure's value in each round. */
export type Series = readonly number[];

/**
 * Samples every subject once a round, after rounds that only warm up. Each round starts with another subject, so
 * that a slow spell of the machine falls on all alike.
 */
export async function alternate<Subject, Sample>(
  subjects: readonly Subject[],
  rounds: number,
  sample: (subject: Subject) => Promise<Sample>,
  warmUps = 1,
): Promise<Sample[][]> {
  const turns = subjects.map((subject) => ({ subject, samples: [] as Sample[] }));
  for (let round = 0; round < warmUps + rounds; round++) {
    const first = round % turns.length;
    for (const { subject, samples } of [...turns.slice(first), ...turns.slice(0, first)]) {
      samples.push(await sample(subject));
    }
  }
  return turns.map(({ samples }) => samples.slice(warmUps));
}

export function seriesOf<Key extends string>(samples: readonly Record<Key, number>[] = [], key: Key): Series {
  return samples.map((sample) => sample[key]);
}

export function median(series: Series): number {
  const middle = series.toSorted((a, b) => a - b).slice((series.length - 1) >> 1, (series.length >> 1) + 1);
  return middle.reduce((sum, value) => sum + value, 0) / middle.length;
}

/** Divides round by round. */
export function ratios(above: Series, below: Series): Series {
  return above.map((value, round) => value / Number(below[round]));
}

/** Round by round. */
export function geometricMeans(all: readonly Series[]): Series {
  const product = (round: number) => all.reduce((result, series) => result * Number(series[round]), 1);
  return (all[0] ?? []).map((_, round) => product(round) ** (1 / all.length));
}
