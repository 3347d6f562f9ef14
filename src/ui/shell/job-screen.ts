import { Form, type FormSpec, type FormValues } from './form.js';
import type { JobRun } from './job-run.js';
import { type Binding, bind, type Shell } from './shell.js';

/** A screen that runs one job at a time, with settings that the user edits in a form. */
export abstract class JobScreen<Name extends string, Run extends JobRun = JobRun> {
  abstract settings: FormValues<Name>;
  run?: Run;

  constructor(protected readonly shell: Shell) {}

  protected abstract form(): FormSpec<Name>;
  /** If it throws, the earlier run goes on. */
  protected abstract launch(settings: FormValues<Name>): Run;

  get busy(): boolean {
    return this.run?.status === 'running';
  }

  /** Shows these settings with nothing running, as the screen is at first. */
  prepare(settings: FormValues<Name>): void {
    this.run?.abandon();
    [this.settings, this.run] = [settings, undefined];
  }

  protected start(settings: FormValues<Name> = this.settings): void {
    const run = this.launch(settings);
    this.run?.abandon();
    [this.settings, this.run] = [settings, run];
  }

  protected startBinding(help = 'start afresh, with your files as they are'): Binding {
    return bind(['r'], this.run ? 'again' : 'start', help, () => this.start());
  }

  protected editBinding(help: string): Binding {
    const submit = (settings: FormValues<Name>): void => this.start(settings);
    return bind(['e'], 'edit', help, () => this.shell.open(new Form(this.shell, this.form(), this.settings, submit)));
  }
}
