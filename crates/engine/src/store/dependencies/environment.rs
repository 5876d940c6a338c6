//! The variables that may change what a tool says. Nobody knows which ones a tool reads, so all
//! count, but for those that tell one terminal or one CI job from the next.

use crate::Step;

/// Words separated by spaces. A `*` at one end stands for anything.
const PASSING: &str = "_ OLDPWD PWD SHLVL HOSTNAME TMPDIR TEMP TMP COLUMNS LINES DISPLAY PS1 \
    TERM TERM_* COLORTERM NO_COLOR CLICOLOR* LS_COLORS TMUX* STY WINDOW WINDOWID *_WINDOW_ID \
    GNOME_* KONSOLE_* KITTY_* ALACRITTY_* WEZTERM_* ITERM_* WT_* VSCODE_* NVIM* ZELLIJ* \
    SSH_* GPG_* DBUS_* XAUTHORITY XDG_SESSION_* XDG_RUNTIME_DIR XDG_CACHE_HOME *_PID \
    *_SESSION *_SESSION_ID *_SESSION_KEY *_TOKEN INVOCATION_ID JOURNAL_STREAM DIRENV_* \
    GIT_* PRE_COMMIT* MAKEFLAGS MAKELEVEL MFLAGS PYTEST_* LINTMUX_* \
    GITHUB_* RUNNER_* ACTIONS_* ImageVersion CI_* GITLAB_* CIRCLE_* BUILDKITE* BITBUCKET_* \
    BUILD_* JOB_* JENKINS_* HUDSON_* RUN_* CHANGE_* BRANCH_NAME EXECUTOR_NUMBER NODE_NAME WORKSPACE* \
    AGENT_* SYSTEM_* TRAVIS_* DRONE_* TEAMCITY_* CODEBUILD_*";

/// Sorted by name. One that the step's tool names counts whatever it is called.
pub fn variables(step: &Step) -> Vec<(String, String)> {
    let definition = step.tool.definition();
    let all = std::env::vars_os().map(|(name, value)| {
        (name.to_string_lossy().into_owned(), value.to_string_lossy().into_owned())
    });
    let is_named = |name: &str| {
        ["$", "${", "%"].iter().any(|sign| definition.contains(&[sign, name].concat()))
    };
    let mut variables: Vec<_> =
        all.filter(|(name, _)| !is_passing(name) || is_named(name)).collect();
    variables.sort();
    variables
}

fn is_passing(name: &str) -> bool {
    PASSING.split(' ').any(|pattern| match pattern.split_once('*') {
        Some((start, end)) => name.starts_with(start) && name.ends_with(end),
        None => name == pattern,
    })
}
