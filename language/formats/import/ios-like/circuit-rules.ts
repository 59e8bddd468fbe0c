/** What an interface's IGP settings mean, under the interface or under the process. */
import { ANY_LEVEL } from '../config/device.js';
import type { Origin } from '../facts.js';
import { LEFT_OUT } from '../left-out.js';
import { rule, type Captures, type Rule } from '../rules.js';
import type { CircuitScope } from './dialect.js';
import { readIndexOrLabel, readLevels, readMetric } from './values.js';

export const CIRCUIT_RULES: Rule<CircuitScope>[] = [
  rule(/^passive(?<disable> disable)?/, ({ circuit }, { disable }) => {
    circuit.passive = !disable;
  }),
  rule(/^(?:protocol )?shutdown$/, ({ circuit }) => {
    circuit.disabled = true;
  }),
  rule(/^(?:network )?point-to-point/, ({ circuit }) => {
    circuit.pointToPoint = true;
  }),
  rule(/^circuit-type (?<type>\S+)/, ({ circuit }, { type }) => {
    circuit.levels = readLevels(type);
  }),
  rule(
    /^(?:metric|cost) (?:level-(?<levelBefore>[12]) )?(?<metric>\d+|maximum)(?: level[- ](?<levelAfter>[12]))?$/,
    setMetric,
  ),
  rule(/^adjacency-sid (?<form>index|absolute) (?<number>\d+)(?<options>.*)/, setAdjacencySid),
];

function setMetric(
  { circuit, family }: CircuitScope,
  { levelBefore, metric, levelAfter }: Captures,
): void {
  if (family !== 'ipv4') return;
  const level = Number(levelBefore ?? levelAfter ?? ANY_LEVEL);
  circuit.metrics.set(level, readMetric(metric));
}

function setAdjacencySid(
  { reading, circuit, family }: CircuitScope,
  captures: Captures,
  origin: Origin,
): void {
  const isOnLan = captures.options?.includes('neighbor');
  if (isOnLan) reading.device.warnOnce(origin, LEFT_OUT.lanAdjacency);
  else if (family === 'ipv4') circuit.adjSid ??= readIndexOrLabel(captures);
}
