/** PowerShell's side of `shell-init`. It reads a function's arguments as values, so the function looks at how they were typed. */
import type { Shell } from './shells.ts';

/** In ASCII alone: PowerShell reads what a program prints in the console's code page, and ends a string at a curly quote. */
function quote(text: string): string {
  if (/^[ -~]*$/.test(text)) return `'${text.replaceAll("'", "''")}'`;
  return `([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String('${Buffer.from(text).toString('base64')}')))`;
}

/**
 * Leaves the words in $text, each ended by a null character. PowerShell would turn `(1/3)` into a double, part `sqrt`
 * from `(2)`, and make one array of `/, 1,5`. So an argument with no quote, variable or command in it is taken from the
 * statement's own text, which is known from version 7.4 on.
 */
const WORDS = String.raw`
  $isCommand = { $args[0] -is [Management.Automation.Language.CommandAst] }
  $tree = [Management.Automation.Language.Parser]::ParseInput("$($MyInvocation.Statement)", [ref]$null, [ref]$null)
  $parts = @($tree.Find($isCommand, $false).CommandElements)
  $known = $parts.Count -eq $args.Count + 1 -and $parts[0].Value -eq $MyInvocation.InvocationName -and $parts.Splatted -notcontains $true
  $text = ''
  for ($index = 0; $index -lt $args.Count; $index++) {
    $word = ($args[$index] -join ',') -replace '^/,(?=\S)', "/,$end"
    if ($known) {
      $part = $parts[$index + 1]
      if ($part.Extent.Text -notmatch '[$\x60''"\u2018-\u201e]' -and !$part.Find($isCommand, $true)) { $word = $part.Extent.Text -replace '\s+', $end }
      elseif ($part.Extent.Text -match '^\(' -and $part.Extent.StartOffset -eq $parts[$index].Extent.EndOffset) { $word = "($word)" }
      if ($part.Extent.StartOffset -eq $parts[$index].Extent.EndOffset) { $text = $text.TrimEnd($end) }
    }
    $text += $word + $end
  }`;

/** Before version 7.3, a program's arguments lose their double quotes, so the words are encoded. */
const wrapper = (name: string, command: string): string => `function ${name} {
  Set-StrictMode -Off
  $end = [char]0${WORDS}
  $OutputEncoding = [Text.UTF8Encoding]::new($false)
  $words = '--shell-words=' + [Convert]::ToBase64String($OutputEncoding.GetBytes($text))
  $console = [Console]::OutputEncoding
  $file = [IO.Path]::GetTempFileName()
  try {
    [Console]::OutputEncoding = $OutputEncoding
    if ($MyInvocation.ExpectingInput) { $input | & ${command} --shell-file $file $words }
    else { & ${command} --shell-file $file $words }
  } finally {
    [Console]::OutputEncoding = $console
    $commands = [IO.File]::ReadAllText($file)
    [IO.File]::Delete($file)
    if ($commands) { Invoke-Expression $commands }
  }
}
`;

export const powerShell: Omit<Shell, 'reserved'> = {
  quote,
  set: (name, text) => `$env:${name} = ${quote(text)}`,
  unset: (name) => `$env:${name} = $null`,
  wrapper,
};
