//! How a shell would read a command, and where its placeholders stand in that.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Char(char),
    Hole(usize),
}

/// How a shell would read a command.
pub struct Layout {
    /// One for each hole.
    pub places: Vec<Place>,
    /// The words, if the command is nothing but words.
    pub plain_words: Option<Vec<Word>>,
}

#[derive(Clone, Default)]
pub struct Place {
    /// One for each shell that reads the value, the outermost first.
    pub quoting: Vec<Quoting>,
    /// Sets of characters that no quoting can make safe here.
    pub forbidden: Vec<&'static str>,
    /// Values that would end the here-document that they stand in.
    pub endings: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    Bare,
    Single,
    Double,
    Backquotes,
    /// Backquotes inside double quotes.
    QuotedBackquotes,
    HereDocument,
    /// A here-document in which nothing is expanded.
    Literal,
    Comment,
}

/// Without its quotes.
#[derive(Clone, Default)]
pub struct Word {
    pub pieces: Vec<Piece>,
    pub is_quoted: bool,
    /// The holes inside its `$(…)`.
    pub substituted: Vec<usize>,
}

impl Piece {
    pub fn holes<'a>(pieces: impl IntoIterator<Item = &'a Self>) -> Vec<usize> {
        let hole = |piece: &Self| match piece {
            Self::Hole(hole) => Some(*hole),
            Self::Char(_) => None,
        };
        pieces.into_iter().filter_map(hole).collect()
    }
}

impl Word {
    /// With a NUL for each hole.
    pub fn text(&self) -> String {
        let character = |piece: &Piece| if let Piece::Char(c) = piece { *c } else { '\0' };
        self.pieces.iter().map(character).collect()
    }
}
