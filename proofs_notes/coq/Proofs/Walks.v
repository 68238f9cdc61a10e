(** Walks inside a set of nodes. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Setting.
Set Implicit Arguments.
Unset Strict Implicit.

Section Walks.
Context {G : setting}.
Implicit Types (S : seq G) (u v w : G).

Lemma within_start S k u v : within S k u v -> u \in S.
Proof. by case. Qed.

Lemma within_end S k u v : within S k u v -> v \in S.
Proof. by elim. Qed.

Lemma within_weaken S k l u v : within S k u v -> k <= l -> within S l u v.
Proof.
move=> walk; elim: walk l => [? ? ? ? _|? ? ? ? inS uv _ IH [|l] // /IH]; first exact: Stay.
exact: Hop.
Qed.

Lemma within_subset S S' k u v : {subset S <= S'} -> within S k u v -> within S' k u v.
Proof. by move=> sub; elim=> [? ? /sub|? ? ? ? /sub inS uv _]; [apply: Stay | apply: Hop]. Qed.

Lemma within_trans S k l u v w : within S k u v -> within S l v w -> within S (k + l) u w.
Proof.
elim=> [? ? _ walk|? ? ? ? inS uv _ IH /IH]; last exact: Hop.
exact: within_weaken walk (leq_addl _ _).
Qed.

Lemma within_sym S k u v : well_formed G -> within S k u v -> within S k v u.
Proof.
move=> wf; elim=> [? ?|n x y z inS xy /within_start yS back]; first exact: Stay.
rewrite -addn1; apply: within_trans back (Hop _ yS _ (Stay _ _ _ inS)).
by rewrite (undirected wf).
Qed.

Lemma within_constant A (f : G -> A) S k u v :
  {in S &, forall x y, adjacent x y -> f x = f y} -> within S k u v -> f u = f v.
Proof. by move=> same; elim=> // ? x y z xS xy /within_start yS <-; apply: same. Qed.

End Walks.
