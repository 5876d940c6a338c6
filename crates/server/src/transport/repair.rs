//! Makes a message one that tower-lsp-server will accept, or a refusal.

use lintmux_engine::fault;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Id, Request, Response};

/// No editor needs more, and reading into types takes stack for each level.
const MAX_DEPTH: usize = 100;

#[derive(Debug)]
pub enum Message {
    Request(Request),
    Response(Response),
    /// The reply to what cannot be read.
    Refusal(Response),
}

/// `None` for a broken response, to which there is no reply.
pub fn message(bytes: Vec<u8>) -> Option<Message> {
    let refuse = |id: Id, code, cause: &str| {
        tracing::warn!("refused a message: {cause}");
        let error = Error { code, message: cause.to_owned().into(), data: None };
        Some(Message::Refusal(Response::from_error(id, error)))
    };
    let mut message = match super::json::read(bytes) {
        Ok(message) if message.is_object() => message,
        Ok(_) => return refuse(Id::Null, ErrorCode::InvalidRequest, "a message must be an object"),
        Err(error) => {
            return refuse(Id::Null, ErrorCode::ParseError, &format!("it is not JSON: {error}"));
        }
    };
    tracing::trace!("received {message}");
    let id = Id::deserialize(&message["id"]);
    if message.get("method").is_none() {
        // JSON has no way to say `undefined`, so some clients leave an empty result out.
        let body = match message["error"].take() {
            Value::Null => Ok(message["result"].take()),
            error => Err(serde_json::from_value(error).ok()?),
        };
        return Some(Message::Response(Response::from_parts(
            id.ok().filter(|id| *id != Id::Null)?,
            body,
        )));
    }
    let Ok(id) = id else {
        return refuse(
            Id::Null,
            ErrorCode::InvalidRequest,
            "an `id` must be an integer or a string",
        );
    };
    let Value::String(method) = message["method"].take() else {
        return refuse(id, ErrorCode::InvalidRequest, "a `method` must be a string");
    };
    fault::point("message", &method);
    if depth(&message) > MAX_DEPTH {
        return refuse(
            id,
            ErrorCode::InvalidRequest,
            &format!("it is nested more than {MAX_DEPTH} levels deep"),
        );
    }
    let mut params = message["params"].take();
    repair_params(&method, &mut params);
    let request = Request::build(method);
    let request = if id == Id::Null { request } else { request.id(id) };
    Some(Message::Request(if params.is_null() { request } else { request.params(params) }.finish()))
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn repair_params(method: &str, params: &mut Value) {
    match method {
        // Eglot sends `null`, others `{}`, and only no params at all are accepted.
        "shutdown" => *params = Value::Null,
        "initialized" => *params = json!({}),
        "workspace/didChangeConfiguration" => {
            *params = json!({ "settings": params.get("settings") })
        }
        _ if !params.is_object() => {}
        "textDocument/didOpen" | "textDocument/didChange" => {
            if let Some(document) = params["textDocument"].as_object_mut() {
                let version = document.get("version").and_then(Value::as_f64).unwrap_or(0.0);
                document.insert("version".to_owned(), json!(version as i32));
                if !document.get("languageId").is_some_and(Value::is_string) {
                    document.insert("languageId".to_owned(), json!(""));
                }
            }
            // A change whose range cannot be read would be taken for the whole new text.
            for change in params["contentChanges"]
                .as_array_mut()
                .into_iter()
                .flatten()
                .filter_map(Value::as_object_mut)
            {
                change.retain(|key, value| key != "rangeLength" && !value.is_null());
                if change.get_mut("range").map(clamp_range).is_some() {
                    change.entry("text").or_insert(json!(""));
                }
            }
        }
        "textDocument/codeAction" => {
            clamp_range(&mut params["range"]);
            // The diagnostics are other servers' too, in any shape, and are not needed.
            params["context"] = json!({ "diagnostics": [], "only": params["context"].get("only").filter(|only| only.is_array()) });
        }
        "textDocument/formatting" | "textDocument/rangeFormatting" => {
            params.get_mut("range").map(clamp_range);
            if !params["options"].is_object() {
                params["options"] = Value::Null;
            }
        }
        "textDocument/hover" | "textDocument/completion" | "textDocument/definition" => {
            *params = json!({ "textDocument": params["textDocument"].take(), "position": clamped(&params["position"]) });
        }
        _ => {}
    }
}

fn clamp_range(range: &mut Value) {
    *range = json!({ "start": clamped(&range["start"]), "end": clamped(&range["end"]) });
}

fn clamped(position: &Value) -> Value {
    let number = |value: &Value| value.as_f64().unwrap_or(0.0).clamp(0.0, i32::MAX.into()) as u32;
    json!({ "line": number(&position["line"]), "character": number(&position["character"]) })
}
