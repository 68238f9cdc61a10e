(** The replay of an accepted trace is a legal run, and the trace records it. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Checker Tests Replay.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma first_state G :
  phase_survivors (Forest (vertices G) (fun=> None)) = State (vertices G) (vertices G).
Proof. by rewrite /phase_survivors /roots_of /= filter_predT. Qed.

Section Soundness.
Context {G : setting}.

Definition replay_phase (S : state G) (line : phase_line) : phase G :=
  Phase (replay (step_lines line) (listed_forest S (listed_links line)))
        (fun j => listed_proposals (line_at (step_lines line) (N.of_nat j))).

Lemma phase_sound i S line F : uniq (living S) -> check_phase i S line = Some F ->
  let P := replay_phase S line in
  [/\ legal_phase i S P, records_phase i line P, last_forest P = F & uniq (nodes F)].
Proof.
rewrite /check_phase => distinct; case: and5P => // -[/eqP number pairs order limit bfs].
rewrite check_all_steps //; case: allP => // ok [<-]; set P := replay_phase S line.
have {}ok j : j < step_count G ->
    step_ok i (forest_at P j) (line_at (step_lines line) (N.of_nat j)).
  by move=> lt; apply: ok; rewrite mem_iota.
have {}distinct j : uniq (nodes (forest_at P j)).
  by elim: j => //= j IH; rewrite next_nodes filter_uniq.
split=> //; last exact: distinct.
  by split=> [|j /ok]; [apply/bfs_okP | apply: step_ok_legal].
split=> // j /ok/and4P[_ _ _ lost]; split=> //.
by rewrite (lost_nodes (next_nodes _ _)).
Qed.

Variable T : trace G.

Fixpoint replay_run i : phase G := replay_phase
  (if i is k.+1 then phase_survivors (last_forest (replay_run k))
   else State (vertices G) (vertices G)) (phase_line_at T i).

Lemma replay_runE i : replay_run i = replay_phase (state_at replay_run i) (phase_line_at T i).
Proof. by case: i. Qed.

Hypothesis wf : well_formed G.

Lemma phases_sound n F : check_phases T n = Some F ->
  [/\ uniq (nodes F), phase_survivors F = state_at replay_run n,
      0 < n -> last_forest (replay_run n.-1) = F
    & forall i, i < n -> legal_phase i (state_at replay_run i) (replay_run i) /\
                         records_phase i (phase_line_at T i) (replay_run i)].
Proof.
elim: n F => [F [<-]|n IH F]; first by rewrite first_state vertices_distinct.
rewrite [LHS]/=; case: check_phases IH => // F0 /(_ _ erefl)[distinct state _ earlier] /phase_sound.
case=> //; rewrite state -replay_runE => legal recorded <- {}distinct; split=> // i.
by rewrite ltnS leq_eqVlt => /predU1P[->|/earlier].
Qed.

Lemma check_trace_sound : check_trace T -> exists2 R, legal_run R & records T R.
Proof.
case/andP=> /eqP count; case checked: check_phases => [F|] //= result.
have [_ _ /(_ (some_bit wf)) last each] := phases_sound checked.
by exists replay_run => [i /each[]//|]; split=> [|i /each[]|]; rewrite // /final_forest last.
Qed.

End Soundness.
