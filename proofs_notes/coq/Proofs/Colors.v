(** Each colour leaves at most an epsilon share of the nodes. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Decomposition Invariants Run Existence.
Set Implicit Arguments.
Unset Strict Implicit.

Section Colors.
Context {G : setting}.
Hypothesis wf : well_formed G.

Lemma left_over_well_formed c S : left_over G c S -> well_formed (induced G S).
Proof.
move=> left; have sub : subseq S (vertices G).
  by elim: left => // ? ? ? _ + _; apply/subseq_trans/filter_subseq.
case: wf => distinct sym inj fit b_pos proper; split=> //; first exact: subseq_uniq distinct.
  by move=> u v /(mem_subseq sub) uG /(mem_subseq sub); apply: inj.
by move=> v /(mem_subseq sub); apply: fit.
Qed.

Lemma some_left_over c : exists S, left_over G c S.
Proof.
elim: c => [|c [S left]]; eexists; first exact: NoColor.
exact: NextColor left (first_run_legal (left_over_well_formed left)).
Qed.

Lemma left_over_size c S : left_over G c S ->
  size S <= iter c (fun n => epsilon_num G * n %/ epsilon_den G) (size (vertices G)).
Proof.
elim=> //= {}c {}S R /left_over_well_formed wfS IH legal.
have proper := epsilon_proper wf; rewrite leq_divRL; last by lia.
apply: leq_trans (leq_mul (leqnn _) IH); have /= := coverage wfS legal.
have /(subseq_uniqP (vertices_distinct wfS)) /= := living_inside (final_invariants wfS legal).
rewrite -/(clustered R) => {1}->; rewrite !size_filter -(count_predC (mem (clustered R)) S).
rewrite mulnBl leq_subLR /predC /=; move: (count _ _) (count _ _) => x y; clear; lia.
Qed.

Lemma left_over_default c S :
  default_epsilon G -> left_over G c S -> size (vertices G) < 2 ^ c -> S = [::].
Proof.
case=> p1 q2 /left_over_size; rewrite p1 q2 => small few; apply/nilP; rewrite /nilp -leqn0.
apply: leq_trans small _; rewrite -[X in _ <= X](divn_small few); apply: eq_leq.
by elim: c {few} => [|c /= ->]; rewrite ?divn1 // mul1n expnSr divnMA.
Qed.

End Colors.
