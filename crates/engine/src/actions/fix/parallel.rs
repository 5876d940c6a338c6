//! Runs a fixer's work side by side.

use tokio::task::JoinSet;

/// Awaits `work`, `limit` at a time, and gives the results as they came. What panics gives none.
pub async fn at_most<T: Send + 'static>(
    limit: usize,
    work: Vec<impl Future<Output = T> + Send + 'static>,
) -> Vec<T> {
    let (mut waiting, mut running, mut results) = (work.into_iter(), JoinSet::new(), Vec::new());
    loop {
        running.extend(waiting.by_ref().take(limit - running.len()));
        match running.join_next().await {
            Some(result) => results.extend(result),
            None => return results,
        }
    }
}
