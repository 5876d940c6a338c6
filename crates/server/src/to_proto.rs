//! From the engine's types to LSP's.

use lintmux_config::keys::Severity;
use lintmux_engine::lookups::{Definition, Hover, Symbol};
use lintmux_engine::{Finding, Related, Tag, Text, paths};

use crate::dialect::Dialect;
use crate::editor::Editor;
use crate::lsp;

pub fn diagnostic(
    dialect: Dialect,
    uri: &lsp::Uri,
    text: &Text,
    finding: &Finding,
) -> lsp::Diagnostic {
    let related = |related: &Related| {
        let location = match &related.document {
            Some(other) => lsp::Location {
                uri: paths::to_uri(&other.path).into(),
                range: dialect.range(&other.text, &related.range),
            },
            None => lsp::Location { uri: uri.clone(), range: dialect.range(text, &related.range) },
        };
        lsp::DiagnosticRelatedInformation { location, message: related.message.clone() }
    };
    let tag = |tag: &Tag| match tag {
        Tag::Unnecessary => lsp::DiagnosticTag::Unnecessary,
        Tag::Deprecated => lsp::DiagnosticTag::Deprecated,
    };
    lsp::Diagnostic {
        range: dialect.range(text, &finding.range),
        severity: Some(match finding.severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Information => lsp::DiagnosticSeverity::Information,
            Severity::Hint => lsp::DiagnosticSeverity::Hint,
        }),
        code: finding.rule.clone().map(lsp::Code::String),
        // An editor that cannot parse the link loses the whole publish.
        code_description: finding
            .url
            .as_ref()
            .filter(|url| url.contains("://"))
            .map(|url| lsp::CodeDescription { href: url.as_str().into() }),
        source: Some(finding.tool.source().to_owned()),
        message: lsp::Message::String(finding.message.clone()),
        tags: (!finding.tags.is_empty()).then(|| finding.tags.iter().map(tag).collect()),
        related_information: (!finding.related.is_empty())
            .then(|| finding.related.iter().map(related).collect()),
        data: None,
    }
}

/// With a version, where the editor can refuse an edit that has come too late.
pub fn workspace_edit(
    editor: &Editor,
    uri: &lsp::Uri,
    version: Option<i32>,
    edits: Vec<lsp::TextEdit>,
) -> lsp::WorkspaceEdit {
    if !editor.checks_edit_versions {
        return lsp::WorkspaceEdit {
            changes: Some([(uri.clone(), edits)].into()),
            ..Default::default()
        };
    }
    lsp::WorkspaceEdit {
        document_changes: Some(vec![document_edit(uri, version, edits)]),
        ..Default::default()
    }
}

/// Makes the file, and then edits it.
pub fn creating_edit(uri: &lsp::Uri, edits: Vec<lsp::TextEdit>) -> lsp::WorkspaceEdit {
    let options = lsp::CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(true) };
    let create = lsp::CreateFile { uri: uri.clone(), options: Some(options), annotation_id: None };
    lsp::WorkspaceEdit {
        document_changes: Some(vec![create.into(), document_edit(uri, None, edits)]),
        ..Default::default()
    }
}

pub fn hover(dialect: Dialect, text: &Text, hover: Hover) -> lsp::Hover {
    let kind =
        if hover.is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    lsp::Hover {
        contents: lsp::Contents::MarkupContent(lsp::MarkupContent { kind, value: hover.text }),
        range: Some(dialect.range(text, &hover.word)),
    }
}

pub fn completions(items: Vec<String>) -> lsp::CompletionResponse {
    let item = |label: String| lsp::CompletionItem {
        insert_text: Some(label.clone()),
        label,
        ..Default::default()
    };
    lsp::CompletionResponse::CompletionItemList(items.into_iter().map(item).collect())
}

#[expect(deprecated, reason = "the field cannot be left out")]
pub fn symbols(
    dialect: Dialect,
    uri: &lsp::Uri,
    text: &Text,
    symbols: Vec<Symbol>,
) -> lsp::DocumentSymbolResponse {
    let symbol = |symbol: Symbol| lsp::SymbolInformation {
        deprecated: None,
        location: lsp::Location {
            uri: uri.clone(),
            range: dialect.range(text, &(symbol.offset..symbol.offset)),
        },
        base_symbol_information: lsp::BaseSymbolInformation {
            kind: symbol_kind(&symbol.kind),
            name: symbol.name,
            tags: None,
            container_name: None,
        },
    };
    lsp::DocumentSymbolResponse::SymbolInformationList(symbols.into_iter().map(symbol).collect())
}

pub fn definitions(definitions: &[Definition]) -> Option<lsp::DefinitionResponse> {
    let location = |definition: &Definition| {
        let start = lsp::Position { line: definition.line as u32, character: 0 };
        lsp::Location {
            uri: paths::to_uri(&definition.file).into(),
            range: lsp::Range { start, end: start },
        }
    };
    let list = lsp::Definition::LocationList(definitions.iter().map(location).collect());
    (!definitions.is_empty()).then_some(lsp::DefinitionResponse::Definition(list))
}

fn symbol_kind(name: &str) -> lsp::SymbolKind {
    use lsp::SymbolKind;
    match name.to_lowercase().as_str() {
        "file" => SymbolKind::File,
        "module" => SymbolKind::Module,
        "namespace" => SymbolKind::Namespace,
        "package" => SymbolKind::Package,
        "class" => SymbolKind::Class,
        "method" => SymbolKind::Method,
        "property" => SymbolKind::Property,
        "field" => SymbolKind::Field,
        "constructor" => SymbolKind::Constructor,
        "enum" => SymbolKind::Enum,
        "interface" => SymbolKind::Interface,
        "function" => SymbolKind::Function,
        "variable" => SymbolKind::Variable,
        "constant" => SymbolKind::Constant,
        "string" => SymbolKind::String,
        "number" => SymbolKind::Number,
        "boolean" => SymbolKind::Boolean,
        "array" => SymbolKind::Array,
        "object" => SymbolKind::Object,
        "null" => SymbolKind::Null,
        "enummember" => SymbolKind::EnumMember,
        "struct" => SymbolKind::Struct,
        "event" => SymbolKind::Event,
        "operator" => SymbolKind::Operator,
        "typeparameter" => SymbolKind::TypeParameter,
        _ => SymbolKind::Key,
    }
}

fn document_edit(
    uri: &lsp::Uri,
    version: Option<i32>,
    edits: Vec<lsp::TextEdit>,
) -> lsp::DocumentChange {
    let text_document_identifier = lsp::TextDocumentIdentifier { uri: uri.clone() };
    lsp::DocumentChange::TextDocumentEdit(lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier {
            version,
            text_document_identifier,
        },
        edits: edits.into_iter().map(lsp::Edit::TextEdit).collect(),
    })
}
