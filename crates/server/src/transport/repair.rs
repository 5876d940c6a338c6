//! Makes a message one that tower-lsp-server will accept, or drops it.

use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Request, Response};

pub struct Message {
    pub method: Option<String>,
    pub body: String,
}

/// Bad bytes in a buffer become U+FFFD, which is as long as each was in the editor's count. To drop
/// a `didChange` for them would put every later edit in the wrong place.
pub fn message(bytes: Vec<u8>) -> Option<Message> {
    let text = String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
    let parsed = serde_json::from_str(&text)
        .or_else(|_| serde_json::from_str(&replace_lone_surrogates(&text)));
    drop(text);
    let mut message: Value = parsed
        .inspect_err(|error| tracing::warn!("skipped a message that is not JSON: {error}"))
        .ok()?;
    message
        .as_object_mut()?
        .insert("jsonrpc".to_owned(), "2.0".into());

    let Some(method) = message["method"].as_str().map(str::to_owned) else {
        // JSON has no way to say `undefined`, so some clients leave an empty result out.
        if message["error"].is_null() {
            message = json!({ "jsonrpc": "2.0", "id": message["id"].take(), "result": message["result"].take() });
        }
        return Response::deserialize(&message).is_ok().then(|| Message {
            method: None,
            body: message.to_string(),
        });
    };
    let mut params = message["params"].take();
    repair_params(&method, &mut params);
    let mut envelope = json!({ "jsonrpc": "2.0", "method": method });
    if !message["id"].is_null() {
        envelope["id"] = message["id"].take();
    }
    Request::deserialize(&envelope)
        .inspect_err(|error| tracing::warn!("skipped a malformed message: {error}"))
        .ok()?;
    if !params.is_null() {
        envelope["params"] = params;
    }
    Some(Message {
        method: Some(method),
        body: envelope.to_string(),
    })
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
                for (key, default) in [("version", json!(0)), ("languageId", json!(""))] {
                    if document.get(key).is_none_or(Value::is_null) {
                        document.insert(key.to_owned(), default);
                    }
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
                change.get_mut("range").map(clamp_range);
            }
        }
        "textDocument/codeAction" => {
            clamp_range(&mut params["range"]);
            // The diagnostics are other servers' too, in any shape, and are not needed.
            params["context"] = json!({ "diagnostics": [], "only": params["context"].get("only").filter(|only| only.is_array()) });
        }
        _ => {}
    }
}

fn clamp_range(range: &mut Value) {
    let number = |value: &Value| value.as_f64().unwrap_or(0.0).clamp(0.0, i32::MAX.into()) as u32;
    let position = |position: &Value| json!({ "line": number(&position["line"]), "character": number(&position["character"]) });
    *range = json!({ "start": position(&range["start"]), "end": position(&range["end"]) });
}

fn replace_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut repaired = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        repaired.push_str(&rest[..at]);
        rest = &rest[at..];
        let (length, is_lone) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, false),
        };
        repaired.push_str(if is_lone { "\\ufffd" } else { &rest[..length] });
        rest = &rest[length..];
    }
    repaired + rest
}
