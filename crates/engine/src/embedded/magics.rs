//! Masks what IPython adds to Python, with Python that uses the same names.

use std::ops::Range;
use std::sync::LazyLock;

use fancy_regex::Regex;
use lintmux_text::excerpt::Excerpt;

use super::lines;

/// Magics whose argument, or whose cell, is Python.
const TAKE_PYTHON: &str = "time timeit prun capture debug memit lprun snakeviz store pinfo pinfo2";
const KEYWORDS: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return try \
    while with yield";

/// A magic or an escape, perhaps after `name =`, or a request for help.
static MAGIC: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"^\s*(?:[\w.,\[\]() ]+=\s*)?((?:%%?[A-Za-z_]|!).*)$|^\s*(\?.*|[\w.*]+\?\??)\s*$";
    Regex::new(pattern).expect("it is a regex")
});
static NAME: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?<![\w.])[^\W\d]\w*").expect("it is a regex"));
static FILLED_IN: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"\{[^{}]*\}|\$\w+").expect("it is a regex"));

/// Whether the kernel defines the name before any cell runs.
pub fn is_given_by_kernel(name: &str) -> bool {
    ["display", "get_ipython", "In", "Out"].contains(&name)
}

pub fn masks(cells: &Excerpt) -> Vec<(Range<usize>, Option<String>)> {
    let (text, mut masks) = (cells.text.as_str(), Vec::new());
    for section in &cells.sections {
        let Range { start, end } = cells.range_of(section);
        let (mut all, mut open) = (lines::within(text, start..end + 1), Open::default());
        while let Some(line) = all.next() {
            let found = (!open.goes_on())
                .then(|| MAGIC.captures(&text[line.clone()]).ok())
                .flatten()
                .flatten();
            let Some(magic) = found.and_then(|found| found.get(1).or(found.get(2))) else {
                open.read(&text[line]);
                continue;
            };
            let name = magic.as_str().trim_start_matches('%').split(' ').next().unwrap_or_default();
            let takes_python = magic.as_str().starts_with('%') && has(TAKE_PYTHON, name);
            let is_foreign_cell = magic.as_str().starts_with("%%") && !takes_python;
            // What belongs to it goes with it: the rest of a cell in another language, or of a line.
            let (mut last, mut rest) = (line.end, Vec::new());
            while (is_foreign_cell || text[..last].ends_with('\\'))
                && let Some(next) = all.next()
            {
                last = next.end;
                rest.push((next, None));
            }
            let start = line.start + magic.start();
            masks.push((start..line.end, Some(stand_in(&text[start..last], name, takes_python))));
            masks.extend(rest);
        }
    }
    masks
}

fn stand_in(magic: &str, name: &str, takes_python: bool) -> String {
    let argument = magic.split_once(' ').map_or("", |(_, rest)| rest.trim());
    if magic.starts_with("%time ") && !argument.starts_with('-') && !argument.contains('\n') {
        return argument.to_owned();
    }
    if magic.starts_with("%%capture ")
        && NAME.find(argument).is_ok_and(|it| it.is_some_and(|it| it.as_str() == argument))
    {
        return format!("{argument} = eval('')");
    }
    let code = match () {
        () if takes_python => argument.to_owned(),
        () if name.starts_with('?') || (name.ends_with('?') && argument.is_empty()) => {
            magic.to_owned()
        }
        () => Vec::from_iter(FILLED_IN.find_iter(magic).flatten().map(|it| it.as_str())).join(" "),
    };
    let names =
        NAME.find_iter(&code).flatten().map(|it| it.as_str()).filter(|it| !has(KEYWORDS, it));
    // Its value is of any type.
    format!("eval(str([{}]))", Vec::from_iter(names).join(", "))
}

fn has(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|other| other == word)
}

/// What is open at the end of a line of Python.
#[derive(Default)]
struct Open {
    brackets: usize,
    quote: Option<&'static str>,
    has_backslash: bool,
}

impl Open {
    fn goes_on(&self) -> bool {
        self.brackets > 0 || self.quote.is_some() || self.has_backslash
    }

    fn read(&mut self, line: &str) {
        let mut rest = line.as_bytes();
        while let Some(next) = rest.first() {
            let quotes = ["\"\"\"", "\'\'\'", "\"", "'"].into_iter();
            let quote = quotes
                .filter(|it| self.quote.is_none_or(|open| open == *it))
                .find(|it| rest.starts_with(it.as_bytes()));
            match (self.quote, next) {
                (open, _) if quote.is_some() => self.quote = quote.xor(open),
                (None, b'#') => break,
                (None, b'(' | b'[' | b'{') => self.brackets += 1,
                (None, b')' | b']' | b'}') => self.brackets = self.brackets.saturating_sub(1),
                _ => {}
            }
            let length = quote.map_or(if *next == b'\\' { 2 } else { 1 }, str::len);
            rest = rest.get(length..).unwrap_or_default();
        }
        self.has_backslash = rest.is_empty() && line.ends_with('\\');
        self.quote.take_if(|quote| quote.len() == 1 && !self.has_backslash);
    }
}
