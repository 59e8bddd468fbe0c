import type { ComponentChildren, JSX } from 'preact';
import type { Action } from '../state/reducer.js';
import { useDispatch } from './hooks.js';
import { Icon, type IconName } from './icon.js';

interface ButtonProps {
  action: Action;
  /** `quiet` has no fill of its own, as in a toolbar. */
  look?: 'quiet' | 'primary' | 'secondary' | 'link' | 'chip';
  icon?: IconName;
  /** Its name, where its content does not say enough. */
  label?: string;
  hint?: string;
  isPressed?: boolean;
  /** It stays within the keyboard's reach, so that the focus is not lost. */
  isDisabled?: boolean;
  /** A double click counts as one click. */
  isOneShot?: boolean;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): JSX.Element {
  const { action, look = 'quiet', icon, label, hint = label, isPressed, isDisabled } = props;
  const dispatch = useDispatch();
  const press = ({ detail: clicks }: MouseEvent): void => {
    const isRepeat = props.isOneShot && clicks > 1;
    if (!isDisabled && !isRepeat) dispatch(action);
  };
  return (
    <button
      type="button"
      class={look}
      title={hint}
      aria-label={label}
      aria-pressed={isPressed}
      aria-disabled={isDisabled}
      onClick={press}
    >
      {props.children}
      {icon && <Icon name={icon} />}
    </button>
  );
}
