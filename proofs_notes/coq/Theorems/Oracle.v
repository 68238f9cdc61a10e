(** The checker accepts the records of legal runs, and nothing else. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Trace Checker Input Tests Soundness Completeness.

Theorem checker_sound I (T : trace (setting_of I)) :
  judge I T -> well_formed (setting_of I) /\ exists2 R, legal_run R & records T R.
Proof. by case/andP=> /input_okP wf ok; split; last exact: check_trace_sound. Qed.

Theorem checker_complete I (T : trace (setting_of I)) R :
  well_formed (setting_of I) -> legal_run R -> records T R -> judge I T.
Proof.
move=> wf legal recorded; apply/andP; split; first exact/input_okP.
exact: check_trace_complete legal recorded.
Qed.

(** The graph that is judged is the graph that was given. *)
Theorem checker_graph I (u v : setting_of I) :
  adjacent u v = ((u, v) \in input_edges I) || ((v, u) \in input_edges I).
Proof. exact: input_adjacent. Qed.
