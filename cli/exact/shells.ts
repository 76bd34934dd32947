/** What differs between shells: how text is quoted, how a variable is set, and the function that does it. */
import { oneOf } from '../options.ts';
import { powerShell } from './powershell.ts';

export interface Shell {
  quote(text: string): string;
  /** The name is plain ASCII, and needs no quotes. */
  set(name: string, text: string): string;
  unset(name: string): string;
  /** A function that runs `command` with its own arguments, and then the commands that this hands back. */
  wrapper(name: string, command: string): string;
  /** The shell's own variables, beyond those that every shell has. */
  readonly reserved: RegExp;
}

const oneOfWords = (words: string, flags = ''): RegExp =>
  new RegExp(`^(?:${words.trim().replace(/\s+/g, '|')})$`, flags);

const COMMON = oneOfWords(`
  PATH HOME IFS PWD OLDPWD SHELL SHLVL USER USERNAME LOGNAME HOST HOSTNAME HOSTTYPE OSTYPE MACHTYPE E?[UG]ID PPID GROUPS
  TERM\\w* LANG LANGUAGE LC_\\w+ TZ TMP TEMP TMPDIR TMOUT ENV [A-Z]+PATH MAIL\\w* PS\\d R?PROMPT\\w* SPROMPT RPS\\d HIST\\w*
  SAVEHIST OPTARG OPTIND OPTERR REPLY S?RANDOM SECONDS EPOCH\\w+ LINENO LINES COLUMNS EDITOR VISUAL PAGER FCEDIT DISPLAY
  BASH\\w* SHELLOPTS FUNCNAME FUNCNEST PIPESTATUS DIRSTACK \\w*IGNORE\\w* POSIXLY_CORRECT INPUTRC TIMEFORMAT COMP_\\w+
  ZSH_\\w+ ZDOTDIR (?:READ)?NULLCMD (?:LD|DYLD|NODE|SSH|XDG|GIT|UMATH)_\\w+ \\w+_(?:proxy|PROXY) histchars`);

const posixQuote = (text: string): string => `'${text.replace(/'/g, "'\\''")}'`;
const fishQuote = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** The commands come back on descriptor 3, while the result goes where it would have. */
function posix(reserved: string, after: (name: string) => string = () => ''): Shell {
  return {
    quote: posixQuote,
    set: (name, text) => `export ${name}=${posixQuote(text)}`,
    unset: (name) => `unset -v ${name}`,
    wrapper: (name, command) =>
      `unalias ${name} 2>/dev/null || :\n` +
      `function ${name} {\n  { eval "$(${command} "$@" 3>&1 1>&4 4>&- || echo "return $?")"; } 4>&1\n}\n${after(name)}`,
    reserved: oneOfWords(reserved),
  };
}

const SHELLS: Readonly<Record<string, Shell>> = {
  bash: posix('auto_resume COMPREPLY MAPFILE COPROC'),
  zsh: posix(
    `(?:cd|f|man|mail|module_)?path status pipestatus argv ARGC ERRNO prompt psvar fignore watch signals options commands
     functions aliases parameters modules history dirstack builtins widgets keymaps KEYTIMEOUT LISTMAX zsh_\\w+
     [gs]aliases reswords patchars dis_(?:[gs]?aliases|builtins|functions|functions_source|patchars|reswords) termcap
     terminfo (?:named|user|job)dirs usergroups jobstates jobtexts historywords funcstack func(?:file|source)?trace
     functions_source TTY TTYIDLE TIMEFMT TMPPREFIX WORDCHARS WATCH PSVAR KEYBOARD_HACK TRY_BLOCK_\\w+`,
    (name) => `alias ${name}='noglob ${name}'\n`,
  ),
  fish: {
    quote: fishQuote,
    set: (name, text) => `set -gx ${name} ${fishQuote(text)}`,
    unset: (name) => `set -eg ${name}`,
    wrapper: (name, command) => `function ${name}
  set -l _umath_file (mktemp); or return
  ${command} $argv 3>$_umath_file
  set -l _umath_status $status
  test $_umath_status -eq 0; and source $_umath_file
  rm -f $_umath_file
  return $_umath_status
end
`,
    reserved: oneOfWords(
      'status status_generation pipestatus argv history hostname version umask last_pid (?:fish|FISH)_\\w+',
    ),
  },
  powershell: {
    ...powerShell,
    reserved: oneOfWords(
      `PATH(?:EXT)? TE?MP COMSPEC OS WINDIR SYSTEM\\w+ USER\\w* HOME\\w* (?:LOCAL)?APPDATA PROGRAM\\w+ PSMODULE\\w+
       PSEXECUTIONPOLICYPREFERENCE (?:NODE|POWERSHELL|DOTNET)_\\w+`,
      'i',
    ),
  },
};

export const SHELL_NAMES = Object.keys(SHELLS);

export function shellNamed(name: string): Shell {
  return SHELLS[oneOf('shell', name.replace(/^pwsh$/i, 'powershell'), SHELL_NAMES)];
}

export function dependsOn(shell: Shell, name: string): boolean {
  return COMMON.test(name) || shell.reserved.test(name);
}
