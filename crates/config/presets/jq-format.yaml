description: Prints JSON as jq does
install: apt install jq
languages: [json]
programs: [jq]
group: format
format-command: ${PROGRAM} --monochrome-output ${ARGS} .
format-stdin: true
# A script's jq is there to read JSON, so no command chooses it.
other-job-args: ['*']
