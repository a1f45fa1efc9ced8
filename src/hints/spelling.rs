//! Finding the word that was meant.

/// These bound the work for one hint, whatever the schema and the data.
const MOST_CANDIDATES: usize = 256;
pub const LONGEST_WORD: usize = 48;

/// Names the candidate that is nearest to `word`, if a slip of the hand could explain the gap.
pub fn suggest<'a>(word: &[u8], candidates: impl Iterator<Item = &'a [u8]>) -> Option<String> {
    let allowed = (word.len() / 3).clamp(1, 3);
    let (_, nearest) = (candidates.take(MOST_CANDIDATES))
        .filter(|known| known.len() <= LONGEST_WORD && known.len().abs_diff(word.len()) <= allowed)
        .map(|known| (distance(word, known), known))
        .filter(|&(distance, _)| distance <= allowed && distance < word.len())
        .min_by_key(|&(distance, _)| distance)?;
    Some(format!("did you mean `{}`?", String::from_utf8_lossy(nearest)))
}

/// How many bytes must be added, dropped, changed or swapped with the next, case aside.
pub fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let changed = rows[i - 1][j - 1] + usize::from(!same(i, j));
            let mut least = changed.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                least = least.min(rows[i - 2][j - 2] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
