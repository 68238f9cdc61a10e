(** Each legal phase keeps the invariants. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Walks Paths Bfs Phase.
Set Implicit Arguments.
Unset Strict Implicit.

Section Invariants.
Context {G : setting}.
Hypothesis wf : well_formed G.
Local Notation t := (step_count G).
Local Notation p := (epsilon_num G).
Local Notation a := (epsilon_den G * bits G).

Record invariants (i : nat) (S : state G) : Prop := {
  living_inside : subseq (living S) (vertices G);
  terminals_inside : subseq (terminals S) (living S);
  ruling : forall u, u \in living S -> near_terminal S (2 * t * i) u;
  separated : {in terminals S &, forall r s, connected (living S) r s ->
    forall k, k < i -> bit k r = bit k s};
  kept : a * size (vertices G) <= a * size (living S) + i * p * size (vertices G);
  kept_sharp : a ^ i * size (vertices G) <= (a + p) ^ i * size (living S)
}.

Lemma first_invariants : invariants 0 (State (vertices G) (vertices G)).
Proof. by split=> //= [u uG|]; [exists u => //; apply: Stay | apply: leq_addr]. Qed.

Variables (i : nat) (S : state G) (P : phase G).
Hypotheses (before : invariants i S) (legal : legal_phase i S P).
Let inside := living_inside before.
Let F := last_forest P.

Lemma last_depth u : u \in nodes F -> depth F u <= 2 * t * i.+1.
Proof.
move=> uF; have uS := mem_subseq (phase_nodes legal (leqnn t)) uF.
have /(bfs_depth (phase_start _ _ _ legal) _ uS) := ruling before uS.
by have := depth_property wf inside legal (leqnn t) uF; rewrite /F /last_forest; lia.
Qed.

Lemma last_colours u v : connected (nodes F) u v -> blue i F u = blue i F v.
Proof.
case=> k; apply: within_constant => x y xF yF xy.
have apart w z : w \in nodes F -> adjacent w z -> blue i F z -> blue i F w.
  move=> wF wz bz; apply: contraLR wz; rewrite -red_not_blue // => rw.
  exact: (separation wf inside legal rw bz).
by apply/idP/idP; apply: apart; rewrite // (undirected wf).
Qed.

Lemma next_invariants : invariants i.+1 (phase_survivors F).
Proof.
have forestF : is_forest F := phase_forest wf inside legal (leqnn t).
have fewer : subseq (nodes F) (living S) := phase_nodes legal (leqnn t).
have share : a * size (living S) <= (a + p) * size (nodes F) := kept_share wf inside legal.
split=> /=; [exact: subseq_trans fewer inside | exact: filter_subseq | | | |].
- move=> u uF; exists (root_of F u); first exact: root_of_is_root.
  exact: within_weaken (walk_to_root forestF uF) (last_depth uF).
- move=> r s rF sF rs k; rewrite ltnS leq_eqVlt => /predU1P[->|].
    move: rF sF (last_colours rs); rewrite !mem_roots /blue.
    by do 2![case/andP=> /eqP/root_of_root-> ->]; rewrite !andbT.
  apply: (separated before); try exact: (phase_roots wf inside legal (leqnn t)).
  by case: rs => n /(within_subset (mem_subseq fewer)); exists n.
- have := leq_mul (leqnn p) (size_subseq (subseq_trans fewer inside)).
  by have := kept before; lia.
have := leq_mul (leqnn a) (kept_sharp before); have := leq_mul (leqnn ((a + p) ^ i)) share.
by rewrite !expnS; move: (_ ^ i) (_ ^ i) => x y; clear; lia.
Qed.

End Invariants.
