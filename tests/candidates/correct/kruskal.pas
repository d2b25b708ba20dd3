// verdict: OK
// style: Delphi-mode Pascal with static arrays and its own merge sort.
program Kruskal;

type
  TRoad = record
    X, Y, Gold, Silver: LongInt;
  end;

var
  Roads, Spare: array[1..50000] of TRoad;
  Forest: array[1..200] of TRoad;
  Parent: array[1..200] of LongInt;
  Cities, Count, Size, I: LongInt;
  GoldPrice, SilverPrice, Cost, Best: Int64;

procedure SortByGold(First, Last: LongInt);
var
  Middle, Left, Right, K: LongInt;
begin
  if First >= Last then Exit;
  Middle := (First + Last) div 2;
  SortByGold(First, Middle);
  SortByGold(Middle + 1, Last);
  Left := First;
  Right := Middle + 1;
  for K := First to Last do
    if (Right > Last) or ((Left <= Middle) and (Roads[Left].Gold <= Roads[Right].Gold)) then
    begin
      Spare[K] := Roads[Left];
      Inc(Left);
    end
    else
    begin
      Spare[K] := Roads[Right];
      Inc(Right);
    end;
  for K := First to Last do Roads[K] := Spare[K];
end;

function Find(City: LongInt): LongInt;
begin
  while Parent[City] <> City do
  begin
    Parent[City] := Parent[Parent[City]];
    City := Parent[City];
  end;
  Result := City;
end;

procedure Add(const Road: TRoad);
var
  K, Kept, A, B: LongInt;
begin
  K := Size;
  while (K > 0) and (Forest[K].Silver > Road.Silver) do
  begin
    Forest[K + 1] := Forest[K];
    Dec(K);
  end;
  Forest[K + 1] := Road;
  for K := 1 to Cities do Parent[K] := K;
  Kept := 0;
  for K := 1 to Size + 1 do
  begin
    A := Find(Forest[K].X);
    B := Find(Forest[K].Y);
    if A = B then Continue;
    Parent[A] := B;
    Inc(Kept);
    Forest[Kept] := Forest[K];
  end;
  Size := Kept;
end;

begin
  Read(Cities, Count, GoldPrice, SilverPrice);
  for I := 1 to Count do Read(Roads[I].X, Roads[I].Y, Roads[I].Gold, Roads[I].Silver);
  SortByGold(1, Count);
  Size := 0;
  Best := -1;
  for I := 1 to Count do
  begin
    Add(Roads[I]);
    if Size < Cities - 1 then Continue;
    Cost := Roads[I].Gold * GoldPrice + Forest[Size].Silver * SilverPrice;
    if (Best < 0) or (Cost < Best) then Best := Cost;
  end;
  WriteLn(Best);
end.
