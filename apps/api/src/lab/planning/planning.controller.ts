import { Body, Controller, Delete, Get, Param, Post, Put, type StreamableFile } from '@nestjs/common';
import { type WorkingCalendar, workingCalendarSchema } from '@panelgate/contracts';
import { z } from 'zod';
import {
  type Actor,
  Allow,
  Answers,
  AnswersFile,
  AnswersNothing,
  ApiConfig,
  Caller,
  Database,
  download,
  IdParam,
  Open,
  writeSettings,
} from '../../platform/index.js';
import { LAB_SETTINGS, labCalendar } from '../lab-calendar.js';
import { LabChanges, readLabClock } from '../lab-change.js';
import { labCalendarFile, renewFeed, requireFeed } from './calendar-feed.js';
import { fastForward, mayFastForward } from './fast-forward.js';
import { type Pin, pinSchema, pinTests, unpinTest } from './pin.js';
import {
  applyProposal,
  type Proposal,
  type ProposalKey,
  proposalKeySchema,
  proposalSchema,
  proposePlan,
} from './proposal.js';
import { fitIn, settlePlan } from './replan.js';
import { planSchema, type PlanView, showPlan } from './show-plan.js';
import { type TodaysTasks, todaysTasks, todaysTasksSchema } from './tasks.js';

const CALENDAR_TYPE = 'text/calendar';
const skipSchema = z.object({ testId: z.uuid().optional() });

@Controller('api/v1/lab')
export class PlanningController {
  constructor(
    private readonly database: Database,
    private readonly lab: LabChanges,
    private readonly config: ApiConfig,
  ) {}

  @Get('plan')
  @Allow('read')
  @Answers(planSchema, 'The plan in force, with utilisation and what has no place')
  plan(): Promise<PlanView> {
    return showPlan(this.database, mayFastForward(this.config.demo));
  }

  @Get('plan/proposal')
  @Allow('lab')
  @Answers(proposalSchema, 'Preview the best plan that can be found now')
  async propose(): Promise<Proposal> {
    return proposePlan(this.database, (await readLabClock(this.database)).now);
  }

  @Put('plan')
  @Allow('lab')
  @Answers(planSchema, 'Apply a previewed plan')
  async apply(@Caller() actor: Actor, @Body({ schema: proposalKeySchema }) key: ProposalKey): Promise<PlanView> {
    await this.lab.run(actor, (change) => applyProposal(change, key));
    return this.plan();
  }

  @Post('pins')
  @Allow('lab')
  @AnswersNothing('Pin tests to equipment and a time')
  pin(@Caller() actor: Actor, @Body({ schema: pinSchema }) pin: Pin): Promise<void> {
    return this.lab.run(actor, (change) => pinTests(change, pin));
  }

  @Delete('tests/:id/pin')
  @Allow('lab')
  @AnswersNothing('Unpin a test')
  unpin(@Caller() actor: Actor, @IdParam() id: string): Promise<void> {
    return this.lab.run(actor, (change) => unpinTest(change, id));
  }

  @Get('tasks')
  @Allow('read')
  @Answers(todaysTasksSchema, "Today's tasks in the lab, and the next few")
  tasks(): Promise<TodaysTasks> {
    return todaysTasks(this.database);
  }

  @Get('working-hours')
  @Allow('read')
  @Answers(workingCalendarSchema, "The lab's working hours and holidays")
  hours(): Promise<WorkingCalendar> {
    return labCalendar(this.database);
  }

  @Put('working-hours')
  @Allow('lab')
  @Answers(workingCalendarSchema, "Set the lab's working hours and holidays; the plan follows")
  async setHours(
    @Caller() actor: Actor,
    @Body({ schema: workingCalendarSchema }) calendar: WorkingCalendar,
  ): Promise<WorkingCalendar> {
    await this.lab.run(actor, async (change) => {
      await writeSettings(change, LAB_SETTINGS, { calendar });
      await settlePlan(change, 'working hours');
      await fitIn(change);
    });
    return calendar;
  }

  @Get('calendar.ics')
  @Allow('read')
  @AnswersFile([CALENDAR_TYPE], "The lab's tasks and downtime as iCalendar")
  async calendar(): Promise<StreamableFile> {
    return download(
      await labCalendarFile(this.database, this.config.demo),
      `${CALENDAR_TYPE}; charset=utf-8`,
      'lab.ics',
    );
  }

  @Post('feeds')
  @Allow('read')
  @Answers(
    z.object({ path: z.string() }),
    "Make the caller a secret address for the lab's calendar, ending their old one",
    201,
  )
  renewFeed(@Caller() actor: Actor): Promise<{ path: string }> {
    return this.lab.run(actor, renewFeed);
  }

  @Get('feeds/:secret/calendar.ics')
  @Open()
  @AnswersFile([CALENDAR_TYPE], "The lab's calendar, for a calendar program that has a secret address")
  async feed(@Param('secret') secret: string): Promise<StreamableFile> {
    await requireFeed(this.database, secret);
    return this.calendar();
  }

  @Post('clock/skips')
  @Allow('lab')
  @AnswersNothing("In the demo plant, fast-forward the lab's clock to its next task, or one test's")
  skip(@Caller() actor: Actor, @Body({ schema: skipSchema }) { testId }: z.infer<typeof skipSchema>): Promise<void> {
    return this.lab.run(actor, (change) => fastForward(change, testId));
  }
}
