import type { Sentence } from '@panelgate/contracts';
import { leastSquares } from './least-squares.js';
import { type TooLittleData, tooLittleData } from './life-data.js';

const BOLTZMANN_EV_PER_K = 8.617333262e-5;

export const ACCELERATION_MODELS = ['arrhenius', 'peck', 'coffin-manson', 'norris-landzberg'] as const;

/** How many hours, or cycles, of use one of the test stands for. A factor never travels without its assumptions. */
export interface Acceleration {
  model: (typeof ACCELERATION_MODELS)[number];
  factor: number;
  assumptions: Sentence[];
}

const BORROWED: Sentence = {
  code: 'borrowed-constants',
  message:
    'The constants are assumed, not measured on LCD modules, and the test is taken to cause the same failures as use.',
  params: {},
};

function kelvin(celsius: number): number {
  return celsius + 273.15;
}

export interface ThermalAgeing {
  useC: number;
  testC: number;
  activationEv: number;
}

export function arrhenius({ useC, testC, activationEv }: ThermalAgeing): Acceleration {
  const message = `Arrhenius: use at ${useC} °C, test at ${testC} °C, activation energy ${activationEv} eV.`;
  return {
    model: 'arrhenius',
    factor: Math.exp((activationEv / BOLTZMANN_EV_PER_K) * (1 / kelvin(useC) - 1 / kelvin(testC))),
    assumptions: [{ code: 'arrhenius', message, params: { useC, testC, activationEv } }, BORROWED],
  };
}

export function peck(ageing: ThermalAgeing & { useRh: number; testRh: number; exponent: number }): Acceleration {
  const { useC, testC, activationEv, useRh, testRh, exponent } = ageing;
  const message =
    `Peck: use at ${useC} °C and ${useRh} %RH, test at ${testC} °C and ${testRh} %RH, ` +
    `humidity exponent ${exponent}, activation energy ${activationEv} eV.`;
  return {
    model: 'peck',
    factor: (testRh / useRh) ** exponent * arrhenius(ageing).factor,
    assumptions: [{ code: 'peck', message, params: { useC, testC, activationEv, useRh, testRh, exponent } }, BORROWED],
  };
}

export function coffinManson(swings: { useSwingC: number; testSwingC: number; exponent: number }): Acceleration {
  const { useSwingC, testSwingC, exponent } = swings;
  const message = `Coffin-Manson: swings of ${useSwingC} °C in use and ${testSwingC} °C in the test, exponent ${exponent}.`;
  return {
    model: 'coffin-manson',
    factor: (testSwingC / useSwingC) ** exponent,
    assumptions: [{ code: 'coffin-manson', message, params: { useSwingC, testSwingC, exponent } }, BORROWED],
  };
}

export interface Cycling {
  swingC: number;
  peakC: number;
  cyclesPerDay: number;
}

/** The defaults are those of tin-lead solder. Faster cycling leaves less time to creep, so it lowers the factor. */
export function norrisLandzberg(
  use: Cycling,
  test: Cycling,
  { exponent = 1.9, frequencyExponent = 1 / 3, thetaK = 1414 } = {},
): Acceleration {
  const swing = coffinManson({ useSwingC: use.swingC, testSwingC: test.swingC, exponent });
  const frequency = (use.cyclesPerDay / test.cyclesPerDay) ** frequencyExponent;
  const peak = Math.exp(thetaK * (1 / kelvin(use.peakC) - 1 / kelvin(test.peakC)));
  const params = {
    useRate: use.cyclesPerDay,
    testRate: test.cyclesPerDay,
    usePeakC: use.peakC,
    testPeakC: test.peakC,
    frequencyExponent: Number(frequencyExponent.toPrecision(3)),
    thetaK,
  };
  const message =
    `Norris-Landzberg: ${params.useRate} cycles a day up to ${use.peakC} °C in use, ${params.testRate} up to ` +
    `${test.peakC} °C in the test, frequency exponent ${params.frequencyExponent}, θ ${thetaK} K.`;
  return {
    model: 'norris-landzberg',
    factor: swing.factor * frequency * peak,
    assumptions: [{ code: 'norris-landzberg', message, params }, ...swing.assumptions],
  };
}

export interface NorrisLandzbergConstants {
  logIntercept: number;
  exponent: number;
  frequencyExponent: number;
  thetaK: number;
}

/** Estimates the constants from lives measured under several kinds of cycling. */
export function fitNorrisLandzberg(
  results: readonly (Cycling & { cyclesToFailure: number })[],
): NorrisLandzbergConstants | TooLittleData {
  const fit = leastSquares(
    [
      results.map(({ swingC }) => -Math.log(swingC)),
      results.map(({ cyclesPerDay }) => Math.log(cyclesPerDay)),
      results.map(({ peakC }) => 1 / kelvin(peakC)),
    ],
    results.map(({ cyclesToFailure }) => Math.log(cyclesToFailure)),
  );
  if (!fit) return tooLittleData('too-few-conditions', 'Swing, rate and peak must each vary, apart from the others.');
  const [exponent, frequencyExponent, thetaK] = fit.slopes as [number, number, number];
  return { logIntercept: fit.intercept, exponent, frequencyExponent, thetaK };
}
