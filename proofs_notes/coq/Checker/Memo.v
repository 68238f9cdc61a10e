(** A table in front of a function. It changes the running time and nothing else. *)
From Coq Require Import BinNat FMapPositive.
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments.
Unset Strict Implicit.

Section Memo.
Variables (K : eqType) (A : Type) (key : K -> N).

Definition memo (domain : seq K) (f : K -> A) : K -> A :=
  let table := foldr (fun u => PositiveMap.add (N.succ_pos (key u)) (u, f u))
                     (PositiveMap.empty _) domain in
  fun u => if PositiveMap.find (N.succ_pos (key u)) table is Some (v, value)
           then if v == u then value else f u else f u.

Lemma memoE domain f u : memo domain f u = f u.
Proof.
rewrite /memo; elim: domain => [|v domain IH] /=; first by rewrite PositiveMap.gempty.
rewrite PositiveMapAdditionalFacts.gsspec; case: PositiveMap.E.eq_dec => // _.
by case: eqP => // ->.
Qed.

End Memo.
