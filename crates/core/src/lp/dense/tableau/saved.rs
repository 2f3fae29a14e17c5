//! Putting a tableau aside for a node's children, and taking it up again.

use super::{Place, Scratch, Tableau, Variable};

impl Tableau {
    /// Makes `copy` this tableau without inactive cuts and fixed columns, which no descendant of a
    /// node needs.
    pub(in crate::lp::dense) fn compact_into(&self, copy: &mut Self, scratch: &mut Scratch) {
        copy.clear();
        copy.places.fill(Place::Dropped);
        copy.point.copy_from_slice(&self.point);
        (copy.objective, copy.age) = (self.objective, self.age);
        let kept = &mut scratch.columns;
        kept.clear();
        kept.extend((0..self.columns.len()).filter(|&column| !self.is_fixed(column)));
        for &column in &*kept {
            let variable = match self.columns[column] {
                Variable::Slack(slot) => copy.store(self.cuts.get(slot as usize)),
                bit => bit,
            };
            copy.push_column(variable, self.reduced_costs[column], self.directions[column]);
        }
        copy.pad_columns();
        copy.entries.resize(self.rows.bits().count() * copy.stride);
        for (row, bit) in self.rows.bits() {
            let target = &mut copy.entries[copy.rows.len() * copy.stride..][..copy.stride];
            let source = self.row(row);
            target.iter_mut().zip(&*kept).for_each(|(entry, &column)| *entry = source[column]);
            copy.places[bit] = Place::Row(copy.rows.len() as u32);
            copy.rows.push(self.rows.get(row));
        }
    }

    /// Like `clone_from`, in the memory that it already has.
    pub(in crate::lp::dense) fn copy_from(&mut self, source: &Self) {
        self.entries.copy_from(&source.entries);
        self.rows.copy_from(&source.rows);
        self.columns.clone_from(&source.columns);
        self.reduced_costs.clone_from(&source.reduced_costs);
        self.directions.clone_from(&source.directions);
        self.places.clone_from(&source.places);
        self.point.clone_from(&source.point);
        self.cuts.clear();
        source.cuts.iter().for_each(|cut| self.cuts.push(cut));
        self.free_slots.clone_from(&source.free_slots);
        (self.stride, self.objective, self.age) = (source.stride, source.objective, source.age);
    }
}
