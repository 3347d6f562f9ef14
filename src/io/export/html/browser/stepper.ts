import type { Story, StoryFrame } from '../../../../common/steps/story.js';
import type { StoryWidget } from '../widgets.js';
import { button, element, fill, onKeys } from './dom.js';
import { ratioChart } from './ratio-chart.js';
import { sidePanel } from './side-panel.js';

const MILLISECONDS_PER_STEP = 700;
const KEYS = 'Keys: ← → step, Home and End jump, P plays.';

/** A witness, one arrival at a time. Step 0 is the start. */
export function mountStepper(root: HTMLElement, data: StoryWidget): void {
  const { story } = data;
  const last = story.frames.length;
  const nameOf = (request: number): string => story.names[request] ?? String(request);
  let step = 0;
  let timer: number | undefined;

  const chips = story.frames.map(({ request, part, turn = 0 }, time) => {
    const chip = element(
      'span',
      `chip ${part} ${turn % 2 === 0 ? 'even' : 'odd'}`,
      request === null ? 'end' : nameOf(request),
    );
    chip.addEventListener('click', () => moveTo(time + 1));
    return chip;
  });
  const strip = element('div', 'strip', ...chips);
  const status = element('p', 'status');
  const panels = element('div', 'sides');
  panels.setAttribute('aria-live', 'polite');
  const chart = ratioChart(data);
  const slider = Object.assign(element('input', ''), { type: 'range', min: '0', max: String(last), ariaLabel: 'Step' });
  slider.addEventListener('input', () => moveTo(slider.valueAsNumber));
  const player = button('Play', togglePlay);

  function show(): void {
    const frame = story.frames[step - 1];
    fill(status, placeText(story, step, frame));
    const sides = (['online', 'offline'] as const).map((side) => sidePanel(data, side, frame, nameOf));
    fill(panels, ...sides);
    chart.show(step);
    slider.value = String(step);
    strip.querySelector('.now')?.classList.remove('now');
    const chip = chips[step - 1];
    chip?.classList.add('now');
    strip.scrollLeft = chip === undefined ? 0 : chip.offsetLeft - strip.clientWidth / 2;
  }

  function pause(): void {
    clearInterval(timer);
    timer = undefined;
    fill(player, 'Play');
  }

  function moveTo(wanted: number): void {
    pause();
    step = Math.max(0, Math.min(last, wanted));
    show();
  }

  function togglePlay(): void {
    const wasPlaying = timer !== undefined;
    moveTo(step === last ? 0 : step);
    if (wasPlaying) return;
    fill(player, 'Pause');
    timer = window.setInterval(() => {
      step++;
      show();
      if (step === last) pause();
    }, MILLISECONDS_PER_STEP);
  }

  const [back, forward] = [() => moveTo(step - 1), () => moveTo(step + 1)];
  const controls = element('div', 'controls', button('Back', back), button('Next', forward), player, slider);
  root.append(controls, strip, status, panels, chart.figure, element('p', 'note keys', KEYS));
  root.tabIndex = 0;
  // A presenter's remote sends Page Up and Page Down, and cannot first put the focus here.
  const isWholePage = root.parentElement?.tagName === 'MAIN';
  onKeys(isWholePage ? document : root, {
    ArrowLeft: back,
    ArrowRight: forward,
    PageUp: back,
    PageDown: forward,
    Home: () => moveTo(0),
    End: () => moveTo(last),
    p: togglePlay,
    P: togglePlay,
  });
  show();
}

function placeText({ frames, witness }: Story, step: number, frame: StoryFrame | undefined): string {
  if (frame === undefined) return `Start, before ${frames.length} steps`;
  const part = frame.turn === undefined ? frame.part : `turn ${frame.turn} of the cycle`;
  const places = [
    `Step ${step} of ${frames.length}`,
    witness.cycle.length > 0 && part,
    frame.phase && `phase ${frame.phase}`,
  ];
  return places.filter(Boolean).join(' · ');
}
