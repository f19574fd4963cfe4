//! The long run of x(k+1) = A ⊗ x(k): circuit means, eigenvectors, and when the powers start to repeat.
//!
//! The terms and the theorems are those of Heidergott, Olsder and van der Woude, *Max Plus at Work*, chapters 2 and 3.

use super::means::Means;
use super::number::{Number, Ticks};
use super::paths::Paths;
use super::{NumericMatrix, attempt};
use crate::base::fault::{Fault, Outcome};
use crate::base::memory::{collected, filled, gathered, push};
use crate::base::stop;
use crate::base::walk::{Lists, strong_components};
use crate::graph::Fraction;
use crate::graph::fraction::{gcd, lcm};
use crate::graph::structure::paths::{indices, successors};
use crate::{Error, MatrixOf, Result};

/// The greatest eigenvalue λ of a matrix, and the vectors v with A ⊗ v = λ ⊗ v.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Eigen {
    /// The greatest mean of a circuit, or ε if there is none.
    pub value: Number,
    /// A basis, as columns. Each component of the critical graph has one, which is 0 at its first node.
    pub vectors: NumericMatrix,
    /// The arcs (from, to) of the circuits whose mean is λ, in increasing order. Entry (i, j) is the arc (j, i).
    pub critical_graph: Vec<(usize, usize)>,
    /// For each component of the critical graph, the greatest common divisor of the lengths of its circuits.
    pub periods: Vec<usize>,
}

impl Eigen {
    /// The least common multiple of the [periods](Self::periods), or [`Error::Overflow`] past 64 bits.
    pub fn cyclicity(&self) -> Result<u64> {
        cyclicity(&self.periods)
    }
}

fn cyclicity(periods: &[usize]) -> Result<u64> {
    let multiple = periods.iter().try_fold(1, |multiple, &period| lcm(multiple, period as i128));
    let multiple = multiple.ok().and_then(|multiple| multiple.try_into().ok());
    multiple.ok_or_else(|| Error::overflow("the cyclicity does not fit in 64 bits"))
}

/// The circuits of length 0, in a matrix that has no positive one.
struct Critical {
    links: Vec<(usize, usize)>,
    /// The first node of each component, and its period.
    roots: Vec<usize>,
    periods: Vec<usize>,
}

impl Critical {
    fn of(paths: &Paths<'_>, nodes: usize) -> Outcome<Self> {
        let mut links = collected(paths.tight_links())?;
        let onward = successors(nodes, links.iter().copied())?;
        let (_, component) = strong_components(nodes, |node| indices(onward.of(node)))?;
        links.retain(|&(from, to)| component[from] == component[to]);
        let onward = successors(nodes, links.iter().copied())?;
        let (mut levels, mut roots, mut periods) = (filled(None, nodes)?, Vec::new(), Vec::new());
        for root in 0..nodes {
            if levels[root].is_none() && !onward.of(root).is_empty() {
                push(&mut roots, root)?;
                push(&mut periods, period_from(root, &onward, &mut levels)?)?;
            }
        }
        Ok(Self { links, roots, periods })
    }
}

/// Each node gets the length of some path from the root. The length of a circuit is then the sum of what its links
/// miss those levels by, and each miss is the difference between two closed walks. So both have the same divisors.
fn period_from(root: usize, onward: &Lists<u32>, levels: &mut [Option<i64>]) -> Outcome<usize> {
    let (mut open, mut period) = (vec![(root, 0)], 0);
    levels[root] = Some(0);
    while let Some((node, level)) = open.pop() {
        stop::check_at(node)?;
        for next in indices(onward.of(node)) {
            match levels[next] {
                Some(known) if known == level + 1 => {}
                Some(known) => period = gcd((level + 1 - known).into(), period),
                None => {
                    levels[next] = Some(level + 1);
                    push(&mut open, (next, level + 1))?;
                }
            }
        }
    }
    Ok(period as usize)
}

impl NumericMatrix {
    /// The greatest mean of a circuit, or ε if there is none. It costs some tens of steps for each entry.
    pub fn eigenvalue(&self) -> Result<Number> {
        attempt("eigenvalue", || {
            self.in_units(self.means("eigenvalue")?.greatest().map(|slowest| slowest.0))
        })
    }

    /// The greatest eigenvalue, its eigenvectors, and its critical graph.
    pub fn eigen(&self) -> Result<Eigen> {
        let Number::Finite(value) = self.eigenvalue()? else {
            return self.eigen_without_circuits();
        };
        attempt("eigen", || {
            // The columns of (A − λ)* are the rows of the star of its transpose.
            let level = self.shifted(-value)?.transpose()?;
            let paths = Paths::new(level.ticks.lists()?)?;
            let Critical { links, roots, periods } = Critical::of(&paths, self.rows())?;
            let rows = paths.starting_with(roots.iter().map(|&root| [(root, Ticks(0))]))?;
            let vectors = level.with(MatrixOf::of(rows, self.rows())).transpose()?;
            Ok(Eigen { value: value.into(), vectors, critical_graph: links, periods })
        })
    }

    /// A ⊗ v = ε exactly if v is ε wherever a column has an entry.
    fn eigen_without_circuits(&self) -> Result<Eigen> {
        let mut is_free = filled(true, self.rows())?;
        self.entries().for_each(|(_, column, _)| is_free[column] = false);
        let free = (0..self.rows()).filter(|&column| is_free[column]);
        let vectors = Self::identity(self.rows())?.submatrix(0..self.rows(), free)?;
        Ok(Eigen {
            value: Number::Epsilon,
            vectors,
            critical_graph: Vec::new(),
            periods: Vec::new(),
        })
    }

    /// The least mean of a circuit, and the nodes of one that has it, along its arcs. Both ε and ⊤ stand for no arc.
    ///
    /// ```
    /// let a = dioid::graph::NumericMatrix::from_rows([[4, 1], [2, 9]])?;
    /// assert_eq!(a.least_circuit()?, Some(("1.5".parse()?, vec![0, 1])));
    /// # Ok::<(), dioid::Error>(())
    /// ```
    pub fn least_circuit(&self) -> Result<Option<(Fraction, Vec<usize>)>> {
        self.require_square("least circuit")?;
        attempt("least circuit", || {
            let opposite = self.ticks.map("least circuit", |ticks| Ok(Ticks(-ticks.0)))?;
            let means = Means::of(&opposite.lists()?)?;
            let Some((mean, nodes)) = means.greatest() else { return Ok(None) };
            let mut circuit = collected(nodes.iter().rev().copied())?;
            let first = (0..circuit.len()).min_by_key(|&index| circuit[index]);
            circuit.rotate_left(first.unwrap_or(0));
            Ok(Some((mean.scaled(-1, self.scale)?, circuit)))
        })
    }

    /// The cycle-time vector: the limit of x(k) / k, from any finite x(0). For each node, that is the greatest mean
    /// of a circuit that leads to it, or ε if none does.
    pub fn cycle_times(&self) -> Result<Vec<Number>> {
        attempt("cycle times", || {
            let (means, rows) = (self.means("cycle times")?, self.ticks.lists()?);
            let mut paces = filled(None, means.slowest.len())?;
            for own in 0..paces.len() {
                stop::check_at(own)?;
                let entries = means.members.of(own).iter().flat_map(|&node| &rows[node]);
                let feeders =
                    entries.map(|entry| means.component[entry.0]).filter(|&each| each != own);
                paces[own] = feeders.map(|each| paces[each]).fold(means.mean(own), Option::max);
            }
            gathered(means.component.iter().map(|&own| self.in_units(paces[own])))
        })
    }

    /// The least k from 0 on with A^(k+c) = λ^c ⊗ A^k, where c is the [cyclicity](Eigen::cyclicity).
    ///
    /// It holds for all later k too, so bisection finds it, with about three products for each of its bits.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if two strongly connected components have different means, since there is then no such k.
    pub fn coupling_time(&self) -> Result<u64> {
        let (level, lap) = attempt("coupling time", || self.level_and_lap())?;
        let repeats = |power: &Self| Result::<_>::Ok(power.otimes(&lap)?.ticks == power.ticks);
        let search = || {
            let (mut early, mut steps) = (level.with(MatrixOf::identity(self.rows())?), 0);
            if repeats(&early)? {
                return Ok(0);
            }
            let (mut squares, mut square) = (Vec::new(), level.copy()?);
            while !repeats(&square)? {
                if squares.len() == 63 {
                    return Err(Fault::Overflow.into());
                }
                let next = square.otimes(&square)?;
                squares.push(std::mem::replace(&mut square, next));
            }
            while let Some(square) = squares.pop() {
                let later = early.otimes(&square)?;
                if steps == 0 || !repeats(&later)? {
                    (early, steps) = (later, steps + (1 << squares.len()));
                }
            }
            Ok(steps + 1)
        };
        attempt("coupling time", search)
    }

    /// A − λ, and its power for the cyclicity. Without a circuit, the powers end in ε.
    fn level_and_lap(&self) -> Result<(Self, Self)> {
        let means = self.means("coupling time")?;
        let all = means.slowest.iter().flatten().map(|slowest| slowest.0);
        let Some((least, greatest)) = all.clone().min().zip(all.max()) else {
            return Ok((self.copy()?, Self::epsilon(self.rows(), self.rows())?));
        };
        let [least, greatest] = [least.scaled(1, self.scale)?, greatest.scaled(1, self.scale)?];
        if least != greatest {
            return Err(Error::model(format_args!(
                "the matrix has no coupling time, since its powers grow by {greatest:#} in one component and by {least:#} in another"
            ))
            .advising("take the rows and columns of one component, or ask for the cycle times"));
        }
        let level = self.shifted(-greatest)?;
        let periods = Critical::of(&Paths::new(level.ticks.lists()?)?, self.rows())?.periods;
        level.power(cyclicity(&periods)?).map(|lap| (level, lap))
    }

    fn means(&self, operation: &str) -> Result<Means> {
        self.require_square(operation)?;
        let rows = self.ticks.lists()?;
        if rows.iter().flatten().any(|entry| entry.1 == Ticks::TOP) {
            let cause = format!("{operation}: an entry is +inf, so a path through it has no mean");
            return Err(Error::model(cause).advising("write -inf where there is no arc"));
        }
        Ok(Means::of(&rows)?)
    }

    fn in_units(&self, mean: Option<Fraction>) -> Result<Number> {
        Ok(mean.map(|mean| mean.scaled(1, self.scale)).transpose()?.into())
    }
}
