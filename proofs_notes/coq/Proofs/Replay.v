(** Stopping at the first quiet step gives the same verdict as testing all t steps. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Trace Checker Tests.
Set Implicit Arguments.
Unset Strict Implicit.

Section Replay.
Context {G : setting} (i : nat) (lines : seq (@step_line G)) (start : forest G).
Local Notation line j := (line_at lines (N.of_nat j)).

Fixpoint replay j : forest G :=
  if j is k.+1 then next_forest (replay k) (listed_proposals (line k)) else start.

Definition replay_ok j := step_ok i (replay j) (line j).

Lemma quiet_replay n j : nilp (proposers i (replay j)) ->
  all replay_ok (iota j n) = all (fun k => is_empty (line k)) (iota j n) /\
  (all replay_ok (iota j n) -> replay (j + n) = replay j).
Proof.
elim: n j => [|n IH] j quiet /=; first by rewrite addn0.
rewrite {1 3}/replay_ok step_ok_quiet //; case empty: (is_empty _) => //=.
have same : replay j.+1 = replay j by rewrite /= /next_forest; case/andP: empty => ->.
by rewrite -addSnnS -same; apply: IH; rewrite same.
Qed.

Hypothesis limit : step_limit lines.

Lemma empty_fromE n j : j + n = step_count G ->
  empty_from lines (N.of_nat j) = all (fun k => is_empty (line k)) (iota j n).
Proof.
move=> total; apply/allP/allP=> empty k.
  rewrite mem_iota => range; case: (boolP (N.of_nat k \in map step_number lines)) => [/empty|out].
    by case: N.ltb_spec => //; clear -range; lia.
  by rewrite /line_at memNindex // size_map nth_default.
move/(allP limit)/N.ltb_lt => lt; case: N.ltb_spec => //= le.
by rewrite -(Nnat.N2Nat.id k) empty // mem_iota; clear -total lt le; lia.
Qed.

Lemma check_stepsE n j : j + n = step_count G ->
  check_steps i lines n j (replay j) =
  if all replay_ok (iota j n) then Some (replay (step_count G)) else None.
Proof.
elim: n j => [|n IH] j total; first by rewrite -total addn0.
rewrite [LHS]/=; case: ifP => [/(quiet_replay n.+1)[same stays]|_].
  by rewrite (empty_fromE total) -same -total; case: ifP => // /stays->.
by rewrite (IH j.+1) ?addSnnS //= {2}/replay_ok; case: step_ok.
Qed.

Lemma check_all_steps : check_steps i lines (step_count G) 0 start =
  if all replay_ok (iota 0 (step_count G)) then Some (replay (step_count G)) else None.
Proof. exact: (check_stepsE (j := 0)). Qed.

End Replay.
