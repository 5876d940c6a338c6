description: Formats Bazel's BUILD and Starlark files
install: npm install --save-dev @bazel/buildifier
languages: [starlark]
programs: [buildifier]
group: format
lint-config-files: [.buildifier.json]
# Its config can set any mode. The file's name decides the style.
format-command: ${PROGRAM} -mode=fix -d=false -lint=off -format= ${ARGS} -path ${INPUT}
format-stdin: true
hooks: [{id: [buildifier]}]
import-args: [-type=, -config=, -tables=, -add_tables=, -allowsort=, -buildifier_disable=]
drop-args: [-mode=, --mode=, -lint=, --lint=, -format=, -warnings=, --warnings=]
