//! Other forms of a tool: as a project runs it, with options set, and for a host's parts.

use std::sync::{Arc, PoisonError};

use super::Tool;
use crate::Adjustment;
use crate::keys::ToolKeys;
use crate::spec::InnerSpec;
use crate::spec::inner::outer_keys;

impl Tool {
    /// The tool as a project runs it.
    #[doc(hidden)]
    pub fn adjusted(self: &Arc<Self>, adjustment: Adjustment) -> Arc<Self> {
        if adjustment == Adjustment::default() {
            return self.clone();
        }
        let mut known = self.adjusted.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, tool)) = known.iter().find(|(other, _)| *other == adjustment) {
            return tool.clone();
        }
        let adjusted = self.with_keys(adjustment.apply(self.keys.clone()));
        let tool = Arc::new(Self { syntax: adjustment.syntax.clone(), ..adjusted });
        known.push((adjustment, tool.clone()));
        tool
    }

    /// The tool with other `lint-args`, in which its options have been set for good.
    #[doc(hidden)]
    pub fn with_arguments(&self, arguments: Vec<String>) -> Arc<Self> {
        let with = |tool: &Self| {
            tool.with_keys(ToolKeys { lint_args: Some(arguments.clone()), ..tool.keys.clone() })
        };
        let Some((inner, spec)) = &self.inner else { return Arc::new(with(self)) };
        // A part's own directives still hold, on top of its host's.
        let inner = Arc::new(Self { syntax: inner.syntax.clone(), ..with(inner) });
        Arc::new(Self { syntax: None, ..inner.on_parts(&spec.host, spec.language) })
    }

    fn with_keys(&self, keys: ToolKeys) -> Self {
        Self {
            preset: self.preset.clone(),
            origin: self.origin.clone(),
            borrows_rule_pattern: self.borrows_rule_pattern,
            written: self.written.clone(),
            has_own_filter: self.has_own_filter,
            hosted_program: self.hosted_program.clone(),
            ..Self::own(&self.name, keys)
        }
    }

    /// The tool as a host's linter, for the parts of that which are in `language`.
    #[doc(hidden)]
    pub fn for_parts(self: &Arc<Self>, host: &str, language: &'static str) -> Arc<Self> {
        Arc::new(self.on_parts(host, language))
    }

    fn on_parts(self: &Arc<Self>, host: &str, language: &'static str) -> Self {
        // A notebook has no comments but those in its cells.
        let has_directives = self.syntax.is_some() && host != crate::language::NOTEBOOK;
        Self {
            preset: self.preset.clone(),
            origin: self.origin.clone(),
            has_own_filter: self.has_own_filter,
            syntax: has_directives.then(|| crate::language::syntax(host).to_owned()),
            inner: Some((self.clone(), InnerSpec::new(&self.keys, host, language))),
            ..Self::own(&self.name, outer_keys(self.keys.clone()))
        }
    }
}
