//! Answers a message that cannot be read, as JSON-RPC asks. Only tower-lsp-server writes to the
//! editor, so the answer travels through it as a request.

use std::pin::Pin;
use std::task::{Context, Poll};

use serde_json::{Value, json};
use tower_lsp_server::jsonrpc::{Error, ErrorCode, Id, Request, Response};
use tower_service::Service;

const METHOD: &str = "lintmux/refusal";

/// Turns each [`request`] into its answer, and passes the rest on.
pub struct Refusing<S>(pub S);

pub fn request(id: &Id, code: ErrorCode, cause: &str) -> String {
    tracing::warn!("refused a message: {cause}");
    let params = json!({ "code": code, "message": cause });
    json!({ "jsonrpc": "2.0", "id": id, "method": METHOD, "params": params }).to_string()
}

impl<S, E> Service<Request> for Refusing<S>
where
    S: Service<Request, Response = Option<Response>, Error = E, Future = Answer<E>>,
    E: 'static,
{
    type Response = Option<Response>;
    type Error = E;
    type Future = Answer<E>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), E>> {
        self.0.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Answer<E> {
        if request.method() != METHOD {
            return self.0.call(request);
        }
        let (_, id, params) = request.into_parts();
        let error = serde_json::from_value(params.unwrap_or(Value::Null))
            .unwrap_or_else(|_| Error::invalid_request());
        Box::pin(async { Ok(id.map(|id| Response::from_error(id, error))) })
    }
}

type Answer<E> = Pin<Box<dyn Future<Output = Result<Option<Response>, E>> + Send>>;
