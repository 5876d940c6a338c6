//! Gives a text to its language's scanner and parser, and combines their reports.

use super::outline::Outline;
use super::{code, dockerfile, markdown, markup, rst, shell, tree, yaml};
use crate::language::{self, Language, Scanner};
use crate::lines::Lines;

pub fn outline(lines: &Lines, language: &Language) -> Outline {
    let mut outline = scan(lines, language);
    for (part, id) in std::mem::take(&mut outline.embedded) {
        let language = language::find(id);
        outline.embed(
            self::outline(&Lines::new(&lines.text[part.clone()]), &language),
            part,
            &language,
        );
    }
    outline.tidy();
    if let Some(parsed) = language.grammar.and_then(|grammar| tree::parse(lines, language, grammar))
    {
        outline.refine(parsed, language);
        outline.tidy();
    }
    outline
}

fn scan(lines: &Lines, language: &Language) -> Outline {
    match language.scanner {
        Scanner::Code => code::scan(lines, language),
        Scanner::Lines => code::scan_unknown(lines, language),
        Scanner::Shell => shell::scan(lines.text),
        Scanner::Yaml => yaml::scan(lines),
        Scanner::Markup => markup::scan(lines, language),
        Scanner::Markdown => markdown::scan(lines),
        Scanner::Dockerfile => dockerfile::scan(lines),
        Scanner::Rst => rst::scan(lines, language),
    }
}

impl Outline {
    /// A clean parse is trusted. After errors, a place must be safe by both accounts.
    fn refine(&mut self, parsed: tree::Parsed, language: &Language) {
        let tree::Parsed { outline, clean } = parsed;
        // These two scanners follow the whole syntax, and their grammars misread some valid text.
        let thorough = matches!(language.scanner, Scanner::Shell | Scanner::Yaml);
        if !clean && language.scanner == Scanner::Shell {
            return;
        }
        if clean {
            self.comments = outline.comments;
            self.constructs = outline.constructs;
        } else {
            self.comments.extend(outline.comments);
        }
        if clean && !thorough {
            self.literals.clear();
        }
        self.literals.extend(outline.literals);
        self.regions = outline.regions;
        self.functions = outline.functions;
        if self.statements.is_empty() {
            self.statements = outline.statements;
        }
    }
}
