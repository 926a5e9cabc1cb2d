import { useForm, type UseFormReturnType } from '@mantine/form';
import { useRef, useState } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { parseDecimal } from '@/kit/read-number';
import { type Carton, EMPTY_RECEIPT, type Known, NO_CARTON, type ReceiptValues, valuesOf } from './label-values';

export type ReceiptFields = ReceiptValues & {
  receivedOn: string;
  resubmissionOf: string;
  practice: boolean;
  confirmDate: boolean;
};

export interface ReceiptState {
  form: UseFormReturnType<ReceiptFields>;
  carton: Carton;
  changeCarton: (change: (carton: Carton) => Carton) => void;
  newLot: () => Schemas['NewLot'];
}

const LONGEST_RAW_SCAN = 4000;

/** The form's values, and the scans that filled them. */
export function useReceipt(known: Known, start: Partial<ReceiptFields>): ReceiptState {
  const formats = useFormats();
  const [today] = useState(() => formats.day(new Date()));
  const form = useForm<ReceiptFields>({
    initialValues: {
      ...EMPTY_RECEIPT,
      receivedOn: today,
      resubmissionOf: '',
      practice: false,
      confirmDate: false,
      ...start,
    },
    onValuesChange: (now, before) => {
      if (now.receivedOn !== before.receivedOn && now.confirmDate) form.setFieldValue('confirmDate', false);
      const isOtherProduct = now.supplier !== before.supplier || now.module !== before.module;
      if (isOtherProduct && now.resubmissionOf) form.setFieldValue('resubmissionOf', '');
    },
  });
  const [carton, setCarton] = useState(NO_CARTON);
  // Scans arrive from timers, which would otherwise see the carton of an earlier render.
  const latest = useRef(carton);

  const changeCarton: ReceiptState['changeCarton'] = (change) => {
    const before = valuesOf(latest.current, known);
    latest.current = change(latest.current);
    setCarton(latest.current);
    // Only what the scan changed is touched, so a person's corrections stay.
    const after = Object.entries(valuesOf(latest.current, known)) as [keyof ReceiptValues, string][];
    form.setValues(Object.fromEntries(after.filter(([field, value]) => value !== before[field])));
  };

  const newLot = (): Schemas['NewLot'] => {
    const { supplier, module, lotNumber, quantity, receivedOn, ...optional } = form.getValues();
    const scans = latest.current.scans.filter(({ format }) => format !== null).map(({ raw }) => raw);
    return {
      supplier,
      module,
      lotNumber,
      quantity: parseDecimal(quantity) ?? Number.NaN,
      receivedOn,
      unitsPerCarton: parseDecimal(optional.unitsPerCarton),
      orderNumber: optional.orderNumber.trim() || undefined,
      dateCode: optional.dateCode.trim() || undefined,
      resubmissionOf: optional.resubmissionOf || undefined,
      confirmDate: optional.confirmDate || undefined,
      practice: optional.practice || undefined,
      rawScan: scans.join('\n').slice(0, LONGEST_RAW_SCAN) || undefined,
    };
  };

  return { form, carton, changeCarton, newLot };
}
