(** The checker accepts every record of a legal run. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Memo Checker Tests Replay Soundness Agreement Phase Run.
Set Implicit Arguments.
Unset Strict Implicit.

Section Completeness.
Context {G : setting}.
Hypothesis wf : well_formed G.

Lemma mem_links (F : forest G) u v :
  ((u, v) \in links F) = (u \in nodes F) && (parent F u == Some v).
Proof.
rewrite mem_pmap; apply/mapP/andP=> [[w wF]|[uF /eqP up]]; last by exists u; rewrite ?up.
by case up: (parent F w) => [x|] // [-> ->]; rewrite up.
Qed.

Lemma listed_forest_agrees S (F : forest G) pairs :
  nodes F = living S -> perm_eq pairs (links F) -> agree F (listed_forest S pairs).
Proof.
move=> alive /perm_mem listed; split=> // u uF; rewrite /= memoE.
case found: (filter _ _) => [|[w v] rest] /=.
  case up: (parent F u) => [v|] //; suff: (u, v) \in [::] by [].
  by rewrite -found mem_filter listed mem_links uF up !eqxx.
have := mem_head (w, v) rest; rewrite -found mem_filter listed mem_links /=.
by case/and3P=> /eqP-> _ /eqP.
Qed.

Lemma phase_complete i (S : state G) line P :
  subseq (living S) (vertices G) -> legal_phase i S P -> records_phase i line P ->
  exists2 E, check_phase i S line = Some E & agree (last_forest P) E.
Proof.
move=> inside legal [number pairs order limit steps].
have forests := phase_forest wf inside legal; have [bfs legal_steps] := legal.
have start := listed_forest_agrees (bfs_nodes _ _ bfs) pairs.
rewrite /check_phase number eqxx (same_links start) pairs order limit check_all_steps //.
have /bfs_okP-> // := same_bfs start bfs.
have same j : j <= step_count G ->
    agree (forest_at P j) (replay (step_lines line) (listed_forest S (listed_links line)) j).
  elim: j => // j IH lt; have le := ltnW lt; apply: (next_agrees (i := i) (forests _ le) (IH le)).
  by rewrite (steps _ lt).1; apply: legal_steps.
case: allP => [_|[] j]; first by eexists; last exact: same.
rewrite mem_iota => /= lt; have le := ltnW lt; have [listed lost] := steps _ lt.
by apply: (legal_step_ok (forests _ le) (same _ le) _ lost); rewrite listed; apply: legal_steps.
Qed.

Variables (T : trace G) (R : run G).
Hypotheses (legal : legal_run R) (recorded : records T R).

Lemma phases_complete n : n <= bits G -> exists2 E, check_phases T n = Some E &
  phase_survivors E = state_at R n /\ (0 < n -> agree (last_forest (R n.-1)) E).
Proof.
elim: n => [_|n IH lt] /=; first by eexists; first reflexivity; rewrite first_state.
have [E0 -> [/= -> _]] := IH (ltnW lt).
have [E -> same] :=
  phase_complete (run_inside wf legal lt) (legal lt) (trace_each_phase _ _ recorded _ lt).
by exists E; rewrite // /phase_survivors (same_nodes same) (same_roots same).
Qed.

Lemma check_trace_complete : check_trace T.
Proof.
rewrite /check_trace (trace_phases _ _ recorded) eqxx.
have [E -> [_ /(_ (some_bit wf)) same]] := phases_complete (leqnn _).
exact: (same_result (final_is_forest wf legal) same (trace_last_line _ _ recorded)).
Qed.

End Completeness.
