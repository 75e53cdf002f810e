# Writes the files in this folder, all of one made-up table. They were written by R 4.5.3 with readr 2.2.0,
# haven 2.5.5, data.table 1.18.6.1, jsonlite 2.0.0, writexl 1.5.4 and openxlsx 4.2.8.1. The files x.* are in
# unread/, and x.sas7bdat is cut to its first 64 bytes. The two other workbooks are named after their writers.
suppressMessages({library(readr);library(haven);library(data.table);library(jsonlite)})
d <- data.frame(patient=c("001","002","003"), toxicity=c(0,1,NA), toxicity_date=as.Date(c("2026-01-26","2026-01-13",NA)),
  note=c('said "fine", went home','5" lesion',NA))
t <- d; t$toxicity_date <- as.POSIXct(c("2026-01-26","2026-01-13",NA), tz="UTC")
write.csv(d,"write.csv.csv"); write.csv2(d,"write.csv2.csv"); write.table(d,"write.table.txt"); write.table(d,"write.table.tsv",sep="\t")
write.table(d,"write.table-unquoted.tsv",sep="\t",quote=FALSE)
write_csv(t,"readr.csv"); write_tsv(t,"readr.tsv"); write_excel_csv(t,"readr-excel.csv"); write_csv(t,"readr.csv.gz"); fwrite(t,"fwrite.csv")
write_json(d,"jsonlite.json"); write_xpt(d,"haven-v8.xpt",name="DLT"); write_xpt(t,"haven-v8-times.xpt",name="DLT")
v <- d; names(v) <- c("PATIENT","TOXICITY","TOXDT","NOTE"); v$TOXICITY[3] <- tagged_na("A"); write_xpt(v,"haven-v5.xpt",version=5,name="DLT")
writexl::write_xlsx(t,"writexl.xlsx"); openxlsx::write.xlsx(d,"openxlsx.xlsx")
write_sav(d,"x.sav"); write_dta(d,"x.dta"); try(write_sas(d,"x.sas7bdat")); saveRDS(d,"x.rds"); save(d,file="x.RData")
write_xpt(data.frame(N=c(0,1,-0.5,0.1,123456.789,1e-9,NA,4294967296), T=c("a","caf\u00e9","","","","","b","")), "haven-numbers.xpt", version=5, name="N")
