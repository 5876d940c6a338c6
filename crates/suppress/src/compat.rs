//! What earlier releases offered. A program may name every field of [`Templates`], so it gains none.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{
    Conventions, LineReach, NextLineReach, Position, Preference, Source, Suppression, Target,
};

macro_rules! templates {
    ($($field:ident: $type:ty,)*) => {
        /// [`Conventions`] without `reads` and `unless`. The other fields mean the same.
        #[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
        #[serde(from = "Conventions", into = "Conventions")]
        pub struct Templates {
            $(pub $field: $type,)*
        }

        impl From<Templates> for Conventions {
            fn from(templates: Templates) -> Self {
                Self { $($field: templates.$field,)* ..Self::default() }
            }
        }

        impl From<Conventions> for Templates {
            fn from(conventions: Conventions) -> Self {
                Self { $($field: conventions.$field,)* }
            }
        }
    };
}

templates! {
    line: Option<String>,
    next_line: Option<String>,
    file: Option<String>,
    start: Option<String>,
    end: Option<String>,
    separator: Option<String>,
    file_separator: Option<String>,
    join: Option<bool>,
    prefer: Option<Preference>,
    position: Option<Position>,
    gap: Option<String>,
    line_covers: Option<LineReach>,
    next_line_covers: Option<NextLineReach>,
    verbatim: Option<bool>,
    file_only: Vec<String>,
    except: Vec<String>,
}

impl Templates {
    /// Whether there is no template to write.
    pub fn is_empty(&self) -> bool {
        self.conventions().is_empty()
    }

    /// Names the first mistake, if there is one.
    pub fn check(&self) -> Result<(), String> {
        self.conventions().check()
    }

    fn conventions(&self) -> Conventions {
        self.clone().into()
    }
}

impl Source<'_> {
    /// [`Self::hide_line`], for [`Templates`].
    pub fn suppress_line(
        &self,
        target: &Target,
        templates: Option<&Templates>,
        require_reason: bool,
    ) -> Option<Suppression> {
        self.hide_line(target, templates.map(Templates::conventions).as_ref(), require_reason)
    }

    /// [`Self::hide_file`], for [`Templates`].
    pub fn suppress_file(
        &self,
        target: &Target,
        templates: Option<&Templates>,
        require_reason: bool,
    ) -> Option<Suppression> {
        self.hide_file(target, templates.map(Templates::conventions).as_ref(), require_reason)
    }
}
