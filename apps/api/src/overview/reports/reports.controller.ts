import { Controller, Get, Query, type StreamableFile } from '@nestjs/common';
import { CSV_TYPE, writeCsv, writeXlsx, XLSX_TYPE } from '@panelgate/tables';
import { z } from 'zod';
import {
  Allow,
  Answers,
  AnswersFile,
  Database,
  download,
  Files,
  IdParam,
  issuedBy,
  type Page,
  pageSchema,
  PDF_TYPE,
} from '../../platform/index.js';
import {
  buildScorecard,
  buildSupplierReport,
  listRequests,
  listUnitsBehind,
  lotSheet,
  type MarkedUnit,
  markedUnitSchema,
  type MarkQuery,
  markQuerySchema,
  periodQuerySchema,
  type ReportHead,
  type Scorecard,
  scorecardPdf,
  scorecardSchema,
  scorecardSheets,
  supplierPdf,
  type SupplierReport,
  supplierReportSchema,
  supplierSheets,
} from '../../supplier-quality/index.js';
import { claimPackage } from './lot/claim-package.js';
import { lotPdf } from './lot/lot-pdf.js';
import { readLotRecord } from './lot/lot-record.js';

const reportQuerySchema = periodQuerySchema.safeExtend({
  format: z.enum(['json', 'csv', 'xlsx', 'pdf']).default('json'),
});
type ReportQuery = z.infer<typeof reportQuerySchema>;

const MEDIA_TYPES = { csv: CSV_TYPE, xlsx: XLSX_TYPE, pdf: PDF_TYPE };
type FileFormat = keyof typeof MEDIA_TYPES;

async function exported(
  name: string,
  { from, to, module }: ReportHead,
  format: FileFormat,
  writers: Record<FileFormat, () => Buffer | Promise<Buffer>>,
): Promise<StreamableFile> {
  const title = [name, module, from, to && `to ${to}`].filter(Boolean).join(' ');
  return download(await writers[format](), MEDIA_TYPES[format], `${title}.${format}`);
}

@Controller('api/v1/reports')
export class ReportsController {
  constructor(
    private readonly database: Database,
    private readonly files: Files,
  ) {}

  @Get('suppliers')
  @Allow('read')
  @Answers(scorecardSchema, 'The scorecard of all suppliers; `format` makes it a CSV, XLSX or PDF file')
  async scorecard(
    @Query({ schema: reportQuerySchema }) { format, ...period }: ReportQuery,
  ): Promise<Scorecard | StreamableFile> {
    const scorecard = await buildScorecard(this.database, period, new Date());
    if (format === 'json') return scorecard;
    return exported('Supplier scorecard', scorecard, format, {
      csv: () => writeCsv(scorecardSheets(scorecard)[0]),
      xlsx: () => writeXlsx(scorecardSheets(scorecard)),
      pdf: async () => scorecardPdf(scorecard, await issuedBy(this.database)),
    });
  }

  @Get('suppliers/:id')
  @Allow('read')
  @Answers(supplierReportSchema, "One supplier's score and charts; `format` makes it a CSV, XLSX or PDF file")
  async supplier(
    @IdParam() supplierId: string,
    @Query({ schema: reportQuerySchema }) { format, ...period }: ReportQuery,
  ): Promise<SupplierReport | StreamableFile> {
    const now = new Date();
    const report = await buildSupplierReport(this.database, supplierId, period, now);
    if (format === 'json') return report;
    return exported(`Quality report ${report.supplier}`, report, format, {
      csv: () => writeCsv(lotSheet(report)),
      xlsx: () => writeXlsx(supplierSheets(report)),
      pdf: async () => {
        const { items } = await listRequests(
          this.database,
          { supplierId, status: 'unfinished', page: 1, pageSize: 500 },
          now,
        );
        const requests = items.filter(({ module }) => module === (report.module ?? module));
        return supplierPdf(report, requests, await issuedBy(this.database));
      },
    });
  }

  @Get('suppliers/:id/units')
  @Allow('read')
  @Answers(pageSchema(markedUnitSchema), "List the units behind a mark of a supplier's charts")
  units(
    @IdParam() supplierId: string,
    @Query({ schema: markQuerySchema }) query: MarkQuery,
  ): Promise<Page<MarkedUnit>> {
    return listUnitsBehind(this.database, supplierId, query);
  }

  @Get('lots/:id')
  @Allow('read')
  @AnswersFile([PDF_TYPE], "A lot's inspection report")
  async lot(@IdParam() id: string): Promise<StreamableFile> {
    const record = await readLotRecord(this.database, id);
    const pdf = await lotPdf(this.files, record, await issuedBy(this.database));
    return download(pdf, PDF_TYPE, `Inspection report ${record.lot.lotNumber}.pdf`);
  }

  @Get('lots/:id/claim')
  @Allow('read')
  @AnswersFile(
    ['application/zip'],
    "A rejected lot's claim package: report, original photos, overlays, findings and hashes",
  )
  async claim(@IdParam() id: string): Promise<StreamableFile> {
    const record = await readLotRecord(this.database, id);
    const zip = await claimPackage(this.files, record, await issuedBy(this.database));
    return download(zip, 'application/zip', `Claim ${record.lot.lotNumber}.zip`);
  }
}
