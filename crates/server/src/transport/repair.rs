//! Makes a message one that tower-lsp-server will accept, or a refusal.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{ErrorCode, Id, Response};

use super::refusal;

/// Leaves room for what a repair adds: past 128, tower-lsp-server would stop reading for good.
const MAX_DEPTH: usize = 100;

pub struct Message {
    pub method: Option<String>,
    pub body: String,
}

/// `None` for a broken response, to which there is no answer.
pub fn message(bytes: Vec<u8>) -> Option<Message> {
    let refuse = |id: &Id, code, cause: &str| {
        Some(Message { method: None, body: refusal::request(id, code, cause) })
    };
    let mut message = match super::json::read(bytes) {
        Ok(message) if message.is_object() => message,
        Ok(_) => {
            return refuse(&Id::Null, ErrorCode::InvalidRequest, "a message must be an object");
        }
        Err(error) => {
            return refuse(&Id::Null, ErrorCode::ParseError, &format!("it is not JSON: {error}"));
        }
    };
    if message.get("method").is_none() {
        return response(message).map(|body| Message { method: None, body });
    }
    let Ok(id) = Id::deserialize(&message["id"]) else {
        return refuse(
            &Id::Null,
            ErrorCode::InvalidRequest,
            "an `id` must be an integer or a string",
        );
    };
    let Value::String(method) = message["method"].take() else {
        return refuse(&id, ErrorCode::InvalidRequest, "a `method` must be a string");
    };
    if depth(&message) > MAX_DEPTH {
        return refuse(
            &id,
            ErrorCode::InvalidRequest,
            &format!("it is nested more than {MAX_DEPTH} levels deep"),
        );
    }

    let mut params = message["params"].take();
    repair_params(&method, &mut params);
    let mut envelope = json!({ "jsonrpc": "2.0", "method": method });
    if id != Id::Null {
        envelope["id"] = message["id"].take();
    }
    if !params.is_null() {
        envelope["params"] = params;
    }
    Some(Message { method: Some(method), body: envelope.to_string() })
}

fn response(mut message: Value) -> Option<String> {
    // JSON has no way to say `undefined`, so some clients leave an empty result out.
    let key = if message["error"].is_null() { "result" } else { "error" };
    let response =
        json!({ "jsonrpc": "2.0", "id": message["id"].take(), key: message[key].take() });
    let is_sound = !response["id"].is_null()
        && depth(&response) <= MAX_DEPTH
        && Response::deserialize(&response).is_ok();
    is_sound.then(|| response.to_string())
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
        // One capability of an odd shape would refuse the whole handshake, so it travels untyped.
        "initialize" => {
            *params = json!({ "processId": null, "rootUri": null, "capabilities": {}, "initializationOptions": params.take() })
        }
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
        // The typed options would lose the editor's own, so all of them travel as the token.
        "textDocument/formatting" | "textDocument/rangeFormatting" => {
            params.get_mut("range").map(clamp_range);
            params["workDoneToken"] = params["options"].to_string().into();
            params["options"] = json!({ "tabSize": 0, "insertSpaces": false });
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
