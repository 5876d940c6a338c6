# Definitions that jaq lacks, or where it differs from jq. Each sees only those above it, so a
# function of jaq's that is built on one of these has to be defined again.

def span($line): span($line; null; null; null);
def span($line; $column): span($line; $column; null; null);

# Standard output belongs to the language server, and standard error stays quiet.
def debug: .;
def debug(messages): .;
def stderr: .;
def halt_error($code): halt_error;
def input: first(inputs, error("no more inputs"));
def input_filename: null;
def _location($before): {file: "<top-level>", line: ($before | indices("\n") | length + 1)};

# Membership
def in(container): . as $key | container | has($key);
def inside(container): . as $part | container | contains($part);
def index($part): indices($part) | .[0];
def rindex($part): indices($part) | .[-1];
def IN(candidates): . as $value | any(candidates; . == $value);
def IN(source; candidates): any(source | IN(candidates); .);
def INDEX(rows; key): reduce rows as $row ({}; . + {($row | key | tostring): $row});
def INDEX(key): INDEX(.[]; key);
def JOIN($table; rows; key): rows | [., $table[key]];
def JOIN($table; rows; key; merge): JOIN($table; rows; key) | merge;
def JOIN($table; key): [JOIN($table; .[]; key)];

# Arrays. The keys are collected here, where their memory is counted.
def sort_by(key): _sort_by(map([key]));
def group_by(key): _group_by(map([key]));
def unique_by(key): group_by(key) | map(.[0]);
def unique: _group_by(.) | map(.[0]);
def min_by(key): _min_by(map([key]));
def max_by(key): _max_by(map([key]));
def min: _min_by(.);
def max: _max_by(.);
def reverse: if isstring then explode | _reverse | implode else . // [] | _reverse end;
def flatten($depth):
  if $depth < 0 then error("flatten's depth must not be negative") end
  | def leaves($left): .[] | if isarray and $left > 0 then leaves($left - 1) end;
    [leaves($depth)];
def flatten: flatten(infinite);
def transpose: . as $rows | [range(map(length) | max // 0) as $column | $rows | map(.[$column])];
def toarray: if isarray then . else [.] end;

# Objects and paths
def from_entries:
  def field(names): . as $entry | [names | select(in($entry))][0] | if . then $entry[.] end;
  reduce .[] as $entry ({};
    . + ($entry | {
      (.key // .k // .name // .Name // .Key // .K | tostring): field("value", "v", "Value")
    }));
def with_entries(change): to_entries | map(change) | from_entries;
def del(targets): delpaths([path(targets)]);
def pick(targets): . as $whole | reduce path(targets) as $path (null; setpath($path; $whole | getpath($path)));
def leaf_paths: paths(scalars);
def tostream:
  def events($path):
    if (isarray or isobject) and length > 0 then
      keys_unsorted as $keys
      | ($keys[] as $key | .[$key] | events($path + [$key])), [$path + $keys[-1:]]
    else [$path, .] end;
  events([]);
def fromstream(events):
  foreach events as $event ({};
    if .done then {} end
    | if $event | length == 2 then setpath(["value"] + $event[0]; $event[1]) end
    | .done = ($event[0] | length) + ($event | length) == 2;
    select(.done) | .value);

# Strings
def ltrimstr($prefix): if isstring and ($prefix | isstring) and startswith($prefix) then .[$prefix | length:] end;
def rtrimstr($suffix): if isstring and ($suffix | isstring) and endswith($suffix) then .[:length - ($suffix | length)] end;
def trimstr($affix): ltrimstr($affix) | rtrimstr($affix);
def toboolean:
  if . == true or . == "true" then true
  elif . == false or . == "false" then false
  else error("cannot read \(tojson) as a boolean") end;
def @json: tojson;
def _cells(quote): map(if isstring then quote elif isarray or isobject then error("\(tojson) cannot be a cell") end);
def @csv: _cells("\"" + (split("\"") | join("\"\"")) + "\"") | join(",");
def @tsv:
  def replace($old; $new): split($old) | join($new);
  _cells(replace("\\"; "\\\\") | replace("\t"; "\\t") | replace("\r"; "\\r") | replace("\n"; "\\n"))
  | join("\t");

# Regular expressions. A lone argument may be [pattern, flags].
def _named: reduce (.captures[] | select(.name)) as $group ({}; . + {($group.name): $group.string});
def match($pattern; $flags): _matches($pattern; $flags);
def match($pattern): ($pattern | toarray) as [$text, $flags] | match($text; $flags);
def test($pattern): ($pattern | toarray) as [$text, $flags] | test($text; $flags);
def capture($pattern; $flags): match($pattern; $flags) | _named;
def capture($pattern): match($pattern) | _named;
def scan($pattern; $flags):
  match($pattern; "g" + $flags) | if .captures == [] then .string else .captures | map(.string) end;
def scan($pattern): scan($pattern; null);
def split($pattern; $flags): _between($pattern; "g" + $flags);
def splits($pattern; $flags): split($pattern; $flags)[];
def splits($pattern): splits($pattern; null);
def sub($pattern; replacement; $flags):
  _between($pattern; $flags) as $kept
  | [match($pattern; $flags) | _named | [replacement]] as $choices
  | range($choices | map(length) | min // 1) as $choice
  | [$kept[0], (range($choices | length) | $choices[.][$choice], $kept[. + 1])]
  | add;
def sub($pattern; replacement): sub($pattern; replacement; null);
def gsub($pattern; replacement; $flags): sub($pattern; replacement; "g" + $flags);
def gsub($pattern; replacement): sub($pattern; replacement; "g");

# These come last, so that only the filter's own call counts as its verdict.
def error: (_verdict | error_empty) as $never | .;
def error(messages): (messages | _verdict | error_empty) as $never | .;
