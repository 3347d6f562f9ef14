import { accent, type Line, lineWidth, spread, strong, toned } from '../draw/line.js';
import type { Binding, Screen } from './shell.js';

/** The open screen is in brackets, and one with work running has a dot. */
export function tabsLine(screens: readonly Screen[], current: Screen, width: number): Line {
  const tabs = screens.flatMap((screen, index) => {
    const name = `${index} ${screen.title}`;
    return [screen === current ? toned('selected', `[${name}]`) : ` ${name} `, screen.busy ? accent('●') : ' '];
  });
  const appName = strong('worstcase ');
  return lineWidth([...tabs, appName]) < width ? spread([' ', ...tabs], [appName], width) : tabs;
}

/** As many of the pane's keys as fit, dropped from the end. The app's shared keys are always shown. */
export function footerLine(own: readonly Binding[], shared: readonly Binding[], width: number): Line {
  const hints = (bindings: readonly Binding[]): Line[] =>
    bindings
      .filter(({ label, isEnabled }) => label && isEnabled)
      .map((each) => [' ', accent(each.shown), ` ${each.label} `]);
  const [left, right] = [hints(own), hints(shared).flat()];
  while (left.length > 0 && lineWidth([...left.flat(), ...right]) > width) left.pop();
  return spread(left.flat(), right, width);
}
